package io.lathewatch.agent.wear.cut;

import io.lathewatch.mechanics.ForcePredictor;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.Prediction;
import io.lathewatch.mechanics.calibration.Basis;
import io.lathewatch.mechanics.calibration.Calibration;
import java.util.Locale;

/**
 * One tool in one material.
 *
 * @param model the calibration's lookup table
 */
public record Material(Calibration calibration, ForcePredictor model) {
  /** The name of the material in the tool's own calibration; a job's is named as in its row. */
  public static final String OF_THE_TOOL = "";

  /** Builds the lookup table, which may take seconds. */
  public static Material of(Calibration calibration) {
    return new Material(calibration, calibration.table());
  }

  /** Test cuts with this tool need no narrowing. */
  public WearModel forWear(String name) {
    boolean learns = calibration.basis() != Basis.TEST_CUTS;
    Prediction sample = model.predict(1, 0.1);
    // What was learned outlasts an update of the handbook, but no edit of a calibration.
    Forces forces = learns ? Forces.ZERO : sample.forces();
    String figures =
        String.format(
            Locale.ROOT,
            "%.2f %.2f %.1f %.1f %.0f %.0f %.0f",
            sample.edge().lengthMm(),
            sample.edge().passiveShareMm(),
            calibration.tool().sideRakeDeg(),
            calibration.tool().backRakeDeg(),
            forces.fcN(),
            forces.ffN(),
            forces.fpN());
    return new WearModel(
        name + "#" + Integer.toHexString((calibration.source() + figures).hashCode()),
        model,
        calibration.wear(),
        learns);
  }
}
