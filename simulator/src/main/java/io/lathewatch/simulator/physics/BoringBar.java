package io.lathewatch.simulator.physics;

/**
 * The tool as it really is.
 *
 * @param complianceMmN radial give of the tip for each newton of Fp
 * @param shortMm how far the tip is set short, on the radius
 */
public record BoringBar(TableForces insert, double complianceMmN, double shortMm) {
  private static final double STEEL_MPA = 210_000;
  private static final double CLAMP_FACTOR = 1.35;
  private static final double TAN_CLEARANCE = Math.tan(Math.toRadians(7));

  /** A steel bar whose clamping makes it softer than the beam formula says. */
  public static BoringBar steel(TableForces insert, double diameterMm, double lengthMm) {
    double inertia = Math.PI * Math.pow(diameterMm, 4) / 64;
    double beam = Math.pow(lengthMm, 3) / (3 * STEEL_MPA * inertia);
    return new BoringBar(insert, CLAMP_FACTOR * beam, 0.015);
  }

  /** The depth at which force and deflection balance, given the depth that was programmed. */
  public double realDepthMm(double programmedMm, double feedMm, double hardness, double vbUm) {
    double unloadedMm = programmedMm - shortMm - vbUm / 1e3 * TAN_CLEARANCE;
    double low = 0;
    double high = Math.max(0, unloadedMm);
    while (high - low > 1e-6) {
      double depth = (low + high) / 2;
      if (depth + complianceMmN * insert.at(depth, feedMm, hardness, vbUm).fpN() > unloadedMm) {
        high = depth;
      } else {
        low = depth;
      }
    }
    return low;
  }
}
