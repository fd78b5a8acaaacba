package io.lathewatch.mechanics.model;

import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.geometry.Tool;
import java.util.List;
import java.util.stream.Stream;

/** Horváth and Lukács, Strojniški vestnik 63(9), 2017, eq. 14. Each k is their k(1,0.1). */
record FineTurning(Tool tool, List<PowerLaw> laws) implements ForceModel {
  static FineTurning read(Coefficients given, Tool tool) {
    return new FineTurning(tool, Stream.of("c", "f", "p").map(axis -> law(given, axis)).toList());
  }

  private static PowerLaw law(Coefficients given, String axis) {
    return new PowerLaw(
        axis.equals("c") ? given.positive("kc") : given.required("k" + axis),
        0.1,
        given.required("q" + axis, -PowerLaw.MAX_EXPONENT, PowerLaw.MAX_EXPONENT),
        given.required("y" + axis, -PowerLaw.MAX_EXPONENT, PowerLaw.MAX_EXPONENT));
  }

  @Override
  public Forces forces(double apMm, double feedMm) {
    return PowerLaw.forces(laws, EquivalentChip.fineTurning(tool, apMm, feedMm));
  }
}
