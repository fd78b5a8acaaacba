package io.lathewatch.mechanics.calibration;

import io.lathewatch.mechanics.ForcePredictor;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.Limits;
import io.lathewatch.mechanics.Prediction;
import io.lathewatch.mechanics.geometry.Tool;
import io.lathewatch.mechanics.model.EdgeRounding;
import io.lathewatch.mechanics.model.ForceModel;
import io.lathewatch.mechanics.model.ModelSpec;
import io.lathewatch.mechanics.wear.WearLaw;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of one tool in one material.
 *
 * @param source where the figures come from, for people
 * @param guide how the forces scale outside the range; null where the model itself holds there
 */
public record Calibration(
    String source,
    Tool tool,
    ModelSpec spec,
    @Nullable Correction correction,
    @Nullable ModelSpec guide,
    CutRange range,
    Uncertainty uncertainty,
    WearLaw wear)
    implements ForcePredictor {

  /** The model with its correction, solved afresh at each call. */
  public ForceModel model() {
    ForceModel plain = spec.on(tool);
    ForceModel fit = correction == null ? plain : correction.appliedTo(plain);
    return guide == null ? fit : new Extrapolation(fit, guide.on(tool), range);
  }

  /** Solves the model, which can take milliseconds. For many cuts, ask the {@link #table}. */
  @Override
  public Prediction predict(double apMm, double feedMm) {
    Forces forces = model().forces(apMm, feedMm);
    return new Prediction(
        forces,
        uncertainty.sigma(forces, range.logDistance(new CutSize(apMm, feedMm))),
        tool.chip(apMm, feedMm).engagedEdge(),
        range.contains(apMm, feedMm));
  }

  /** Builds a new table, which can take seconds. Keep it, and call this off the hot path. */
  public LookupTable table() {
    return LookupTable.of(this);
  }

  /** Says so if the chip would be too thin for the rounded edge to cut. */
  public Optional<String> ploughingWarning(double apMm, double feedMm) {
    return EdgeRounding.of(tool, model(), range.apMm().most(), range.feedMm().at(0.5))
        .ploughingWarning(tool.chip(Math.max(apMm, Limits.MIN_CUT_MM), feedMm));
  }

  /** Coefficients that describe the material, and so carry over to other tools and chips. */
  public ModelSpec material() {
    boolean holds =
        correction == null && spec.kind().usesChipShape() && !spec.coefficients().containsKey("km");
    return holds || guide == null ? spec : guide;
  }

  /** The rounding moves the ploughing limit, and no force. */
  public Calibration withEdgeRadius(double radiusUm) {
    Tool rounded = new Tool(tool.profile(), tool.sideRakeDeg(), tool.backRakeDeg(), radiusUm);
    return new Calibration(source, rounded, spec, correction, guide, range, uncertainty, wear);
  }

  public Calibration withWear(WearLaw law) {
    return new Calibration(source, tool, spec, correction, guide, range, uncertainty, law);
  }
}
