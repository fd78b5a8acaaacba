package io.lathewatch.agent.wear.cut;

import io.lathewatch.mechanics.ForcePredictor;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.Prediction;
import io.lathewatch.mechanics.wear.LandLoad;
import io.lathewatch.mechanics.wear.LandLoadSolver;
import org.jspecify.annotations.Nullable;

/**
 * A mean force beside the fixed model of its material.
 *
 * @param model null where there is none, or no feed, or too few forces in common with the sensor
 * @param apMm the depth that the prediction is for
 * @param apEstimated whether that depth was estimated from Fc
 * @param load null for a force that is no cut
 */
public record Comparison(
    Forces mean,
    CutConditions conditions,
    @Nullable WearModel model,
    @Nullable Double apMm,
    boolean apEstimated,
    @Nullable Prediction predicted,
    @Nullable ApparentLoad load) {

  public static Comparison of(Forces mean, CutConditions conditions, @Nullable WearModel model) {
    Double statedMm = positive(conditions.apMm());
    Double feedMm = positive(conditions.feedMm());
    if (model == null || feedMm == null) {
      return new Comparison(mean, conditions, null, statedMm, false, null, null);
    }
    ForcePredictor sharp = WearModel.atSpeedOf(model.sharp(), conditions);
    LandLoad load = new LandLoadSolver(sharp).solve(mean, statedMm, feedMm);
    Double apMm = statedMm != null || load == null ? statedMm : Double.valueOf(load.apMm());
    Prediction predicted = apMm == null ? null : sharp.predict(apMm, feedMm);
    if (load == null || apMm == null || predicted == null) {
      boolean comparable = showsWear(mean.plus(sharp.predict(1, feedMm).forces()));
      return new Comparison(
          mean, conditions, comparable ? model : null, apMm, false, predicted, null);
    }
    ApparentLoad apparent = ApparentLoad.of(model, conditions, apMm, feedMm, mean, load, predicted);
    return new Comparison(mean, conditions, model, apMm, statedMm == null, predicted, apparent);
  }

  /** It takes Fc and one of the other two. */
  public static boolean showsWear(Forces forces) {
    return !Double.isNaN(forces.fcN())
        && !(Double.isNaN(forces.ffN()) && Double.isNaN(forces.fpN()));
  }

  private static @Nullable Double positive(@Nullable Double value) {
    return value != null && value > 0 && Double.isFinite(value) ? value : null;
  }
}
