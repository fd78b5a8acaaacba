package io.lathewatch.mechanics.calibration;

import io.lathewatch.mechanics.model.ForceModel;
import io.lathewatch.mechanics.model.ModelSpec;
import java.util.List;

/** Fits one form of a model. It may remember each cut's geometry, so it serves one thread. */
interface Fitter {
  /**
   * Fitted coefficients.
   *
   * @param model gives what {@code spec} gives on the tool, from the remembered geometry
   */
  record Fit(ModelSpec spec, ForceModel model) {}

  Fit fit(List<Condition> conditions);
}
