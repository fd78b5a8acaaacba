package io.lathewatch.agent.setup.programs;

/**
 * The cut of the example part program: three passes from the start diameter to the target.
 *
 * @param startMm above the target for outside turning
 * @param feedMm for each revolution
 * @param probeTool 0 for a hand gauge
 */
public record FirstPart(
    double startMm, double targetMm, double lengthMm, double feedMm, double rpm, int probeTool) {
  /** Refuses a cut that cannot be programmed, with a message for the user. */
  public FirstPart {
    requirePositive("start diameter", startMm);
    requirePositive("target diameter", targetMm);
    requirePositive("length", lengthMm);
    requirePositive("feed", feedMm);
    requirePositive("spindle speed", Math.rint(rpm));
    if (startMm == targetMm) {
      throw new IllegalArgumentException(
          "The start diameter equals the target, so nothing is cut. Give the diameter before the first pass.");
    }
    if (probeTool < 0) {
      throw new IllegalArgumentException("Give the probe's tool number, or 0 for a hand gauge.");
    }
  }

  boolean inside() {
    return startMm < targetMm;
  }

  static void requirePositive(String name, double value) {
    if (!(value > 0) || Double.isInfinite(value)) {
      throw new IllegalArgumentException("The " + name + " must be above 0, but is " + value + ".");
    }
  }
}
