package io.lathewatch.mechanics.calibration;

import io.lathewatch.mechanics.model.ModelKind;

/**
 * One way to predict, which cross-validation may choose.
 *
 * @param option names a second form of the model; empty for the plain one
 */
public record Candidate(ModelKind kind, String option, boolean corrected) {
  @Override
  public String toString() {
    return kind + (option.isEmpty() ? "" : ", " + option) + (corrected ? ", corrected" : "");
  }
}
