package io.lathewatch.mechanics.deflection;

import io.lathewatch.mechanics.Limits;

/** A length of bar with one cross-section; {@code boreMm} is zero for a solid one. */
public record BarStep(double lengthMm, double diameterMm, double boreMm, double modulusGpa) {
  public static final double STEEL_GPA = 210;

  public BarStep {
    Limits.within("The bar's length", lengthMm, 0.1, 10_000, "mm");
    Limits.within("The bar's diameter", diameterMm, 0.1, 1000, "mm");
    Limits.within("The bar's bore", boreMm, 0, 0.99 * diameterMm, "mm");
    Limits.within("The bar's modulus", modulusGpa, 1, 1500, "GPa");
  }

  /** EI, N·mm². */
  double bendingStiffness() {
    return modulusGpa * 1000 * Math.PI * (Math.pow(diameterMm, 4) - Math.pow(boreMm, 4)) / 64;
  }

  /** EA, N. */
  double axialStiffness() {
    return modulusGpa * 1000 * Math.PI * (diameterMm * diameterMm - boreMm * boreMm) / 4;
  }
}
