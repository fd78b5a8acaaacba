package io.lathewatch.mechanics.wear;

import io.lathewatch.mechanics.EngagedEdge;
import io.lathewatch.mechanics.ForcePredictor;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.Prediction;

/** A tool with forces in closed form: chip force by area, edge force by length, a 0.4 mm nose. */
final class PlainTool implements ForcePredictor {
  @Override
  public Prediction predict(double apMm, double feedMm) {
    double axialMm = 0.4 * Math.tanh(apMm / 0.25);
    Forces forces =
        new Forces(
            apMm * (2400 * feedMm + 50), apMm * (900 * feedMm + 80), axialMm * (900 * feedMm + 80));
    return new Prediction(
        forces,
        forces.times(0.03),
        new EngagedEdge(Math.hypot(apMm, axialMm), apMm, axialMm),
        true);
  }

  /** The forces with a load on the wear land, whose friction coefficient is 0.25. */
  Forces worn(double apMm, double feedMm, double hardness, double loadNPerMm) {
    Prediction sharp = predict(apMm, feedMm);
    EngagedEdge edge = sharp.edge();
    Forces land = new Forces(0.25 * edge.lengthMm(), edge.feedShareMm(), edge.passiveShareMm());
    return sharp.forces().times(hardness).plus(land.times(loadNPerMm));
  }
}
