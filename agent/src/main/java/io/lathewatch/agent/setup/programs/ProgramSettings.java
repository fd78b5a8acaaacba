package io.lathewatch.agent.setup.programs;

/**
 * What one machine's NC programs differ in from the shipped ones.
 *
 * @param inch whether the programs and the mailbox are in inches
 * @param limitMm the largest offset that the programs accept, on diameter
 * @param mailboxBase the mailbox's first variable, which only a FANUC reads
 */
public record ProgramSettings(
    boolean inch,
    boolean advise,
    boolean watch,
    double limitMm,
    double timeoutS,
    int mailboxBase,
    int tool,
    FirstPart part) {
  private static final double LEAST_CLEARANCE_MM = 0.5;

  /** About what a bar leaves free behind it in the smallest bore that it is made for. */
  private static final double FREE_SHARE_OF_BORE = 0.1;

  /** Refuses settings that cannot be programmed, with a message for the user. */
  public ProgramSettings {
    FirstPart.requirePositive("limit of the offset", limitMm);
    FirstPart.requirePositive("timeout", timeoutS);
    FirstPart.requirePositive("tool's number", tool);
    if (part.probeTool() == tool) {
      throw new IllegalArgumentException(
          "Tool "
              + tool
              + " cannot be the probe too. Give the probe's number, or 0 for a hand gauge.");
    }
    if (part.inside() && part.startMm() <= 2 * LEAST_CLEARANCE_MM) {
      throw new IllegalArgumentException(
          "A bore of 1 mm (0.04 in) or less leaves the tool no room to back off the wall. Choose a larger one.");
    }
  }

  /** On diameter. After a pass the tool springs back by about its offset, so by up to the limit. */
  double clearanceMm() {
    double room = part.inside() ? FREE_SHARE_OF_BORE * part.startMm() : Double.POSITIVE_INFINITY;
    return Math.max(LEAST_CLEARANCE_MM, Math.min(limitMm, room));
  }
}
