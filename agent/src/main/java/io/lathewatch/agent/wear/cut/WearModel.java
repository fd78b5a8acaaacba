package io.lathewatch.agent.wear.cut;

import io.lathewatch.mechanics.ForcePredictor;
import io.lathewatch.mechanics.wear.WearLaw;

/**
 * What the monitor knows of one tool in one material.
 *
 * @param id changes with the material or the tool's shape, so that nothing learned of one is
 *     applied to another
 * @param learns whether cuts of fresh edges are to narrow the prediction
 */
public record WearModel(String id, ForcePredictor sharp, WearLaw law, boolean learns) {
  /** The sharp forces at the cut's speed, or at the model's usual one where that is unknown. */
  public static ForcePredictor atSpeedOf(ForcePredictor model, CutConditions conditions) {
    Double speedMMin = conditions.speedMMin();
    return speedMMin == null ? model : model.atSpeed(speedMMin);
  }
}
