package io.lathewatch.mechanics.model;

import io.lathewatch.mechanics.Forces;
import java.util.List;

/**
 * F = k·A·(h/h0)^q·b^y for one component: Horváth and Lukács, eq. 14, with h0 = 0.1 mm, and
 * Kienzle's law with h0 = 1 mm, q = −m and y = 0.
 */
public record PowerLaw(double k, double referenceMm, double q, double y) {
  public static final double MAX_EXPONENT = 5;

  public double forceN(EquivalentChip chip) {
    return k
        * chip.widthMm()
        * chip.thicknessMm()
        * Math.pow(chip.thicknessMm() / referenceMm, q)
        * Math.pow(chip.widthMm(), y);
  }

  public static Forces forces(List<PowerLaw> laws, EquivalentChip chip) {
    return new Forces(laws.get(0).forceN(chip), laws.get(1).forceN(chip), laws.get(2).forceN(chip));
  }
}
