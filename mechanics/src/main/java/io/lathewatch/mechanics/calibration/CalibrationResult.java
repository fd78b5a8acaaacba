package io.lathewatch.mechanics.calibration;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A new calibration, and the evidence for it.
 *
 * @param ranking by error; empty where all cuts share one depth and feed
 * @param heldOut the sharp rows, each predicted without it and its repeats; empty for a single row
 * @param notes what the user should know of the table, as sentences
 */
public record CalibrationResult(
    Calibration calibration,
    Candidate chosen,
    List<Score> ranking,
    Validation validation,
    List<HeldOut> heldOut,
    List<String> notes) {

  /** A candidate's own cross-validated error. The best of many flatters itself a little. */
  public record Score(Candidate candidate, double meanErrorPercent) {}

  /** What was left out to find the error. */
  public enum Validation {
    EACH_CUT("leaving out each cut with its repeats"),
    TEN_FOLDS("leaving out a tenth of the cuts at a time"),
    REPEATS("between repeats of the one cut"),
    NONE("unknown from a single cut");

    private final String words;

    Validation(String words) {
      this.words = words;
    }

    public String words() {
      return words;
    }
  }

  /** With the model chosen inside each fold; null for a single row. */
  public @Nullable Double meanErrorPercent() {
    return heldOut.isEmpty() ? null : HeldOut.meanErrorPercent(heldOut);
  }
}
