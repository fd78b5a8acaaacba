package io.lathewatch.mechanics.wear;

/**
 * What explains one measured force: a load on the wear land, a depth and a hardness.
 *
 * @param nPerMm normal to the engaged edge; it scatters about zero for a sharp one
 * @param sigmaNPerMm one standard deviation of that load, mostly the force model's own error
 * @param apMm the depth that seems to have been cut
 * @param hardness the chip force over that of the calibrated material
 */
public record LandLoad(double nPerMm, double sigmaNPerMm, double apMm, double hardness) {
  /** No batch of one material is this many times harder or softer than another. */
  private static final double MOST_HARDNESS_RATIO = 2;

  /** False where the forces are not those of this tool and material, at any wear or depth. */
  public boolean plausible() {
    return implausibility(hardness) <= 1;
  }

  /** By what factor a hardness lies beyond the plausible; 1 within. */
  static double implausibility(double hardness) {
    return Math.max(1, Math.max(hardness, 1 / hardness) / MOST_HARDNESS_RATIO);
  }
}
