package io.lathewatch.agent.wear;

import io.lathewatch.agent.event.Level;
import io.lathewatch.agent.wear.cut.ApparentLoad;
import io.lathewatch.agent.wear.cut.Comparison;
import io.lathewatch.mechanics.Prediction;
import io.lathewatch.mechanics.wear.LandLoad;
import java.util.Objects;

/**
 * Warns when the forces are not those of the calibrated tool and material. A reversed channel or a
 * wrong scale would otherwise read as an edge that never wears.
 */
final class FitCheck implements WearCheck {
  private static final int CUTS_IN_A_ROW = 3;

  /** Stock varies, but an Fc this many times off is a wrong scale, or a wrongly stated depth. */
  private static final double MOST_FORCE_RATIO = 3;

  /** Another steel may be far harder. It shows by forces that fit at about the stated depth. */
  private static final double MOST_DEPTH_RATIO = 1.8;

  /** No steel has so much less thrust than its model, as a share. */
  private static final double MOST_LACK = 0.6;

  private int misfits;
  private String comparison = "";

  /** Takes in a whole cut. Outside the calibrated range, a misfit may be the model's own. */
  void observe(Comparison cut) {
    Prediction sharp = cut.predicted();
    if (fits(cut)) {
      misfits = 0;
    } else if (cut.model() != null && sharp != null && sharp.inRange()) {
      misfits = Math.min(CUTS_IN_A_ROW, misfits + 1);
      comparison = FlankCheck.comparison(cut.mean(), sharp);
    }
  }

  /** As with a reversed channel. If it were learned, the repair would look like wear. */
  static boolean lacksThrust(Comparison cut) {
    ApparentLoad load = cut.load();
    return load != null && load.nPerMm() < -MOST_LACK * load.thrustNPerMm() && !fits(cut);
  }

  static boolean fits(Comparison cut) {
    if (cut.load() == null || cut.predicted() == null) {
      return false;
    }
    double ratio = cut.mean().fcN() / cut.predicted().forces().fcN();
    LandLoad load = cut.load().fitted();
    boolean onlyHarder =
        !cut.apEstimated()
            && within(load.apMm() / Objects.requireNonNull(cut.apMm()), MOST_DEPTH_RATIO);
    return (load.plausible() || onlyHarder) && within(ratio, MOST_FORCE_RATIO);
  }

  private static boolean within(double ratio, double most) {
    return ratio >= 1 / most && ratio <= most;
  }

  @Override
  public Level level() {
    return misfits == CUTS_IN_A_ROW ? Level.WARN : Level.OK;
  }

  @Override
  public String evidence() {
    return "the forces do not fit the calibration at any wear, so VB cannot be trusted. "
        + comparison;
  }

  @Override
  public String nextStep() {
    return "Check the channels with their signs and scales, the depth of cut, and that the calibration is for this tool and material.";
  }
}
