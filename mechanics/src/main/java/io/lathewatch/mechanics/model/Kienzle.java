package io.lathewatch.mechanics.model;

import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.geometry.Tool;
import java.util.List;
import java.util.stream.Stream;

/** F = k1.1·b·h^(1−m) for each component. */
record Kienzle(Tool tool, List<PowerLaw> laws) implements ForceModel {
  static Kienzle read(Coefficients given, Tool tool) {
    return new Kienzle(tool, Stream.of("c", "f", "p").map(axis -> law(given, axis)).toList());
  }

  private static PowerLaw law(Coefficients given, String axis) {
    double k = axis.equals("c") ? given.positive("kc11") : given.required("k" + axis + "11");
    double m = given.required("m" + axis, -PowerLaw.MAX_EXPONENT, PowerLaw.MAX_EXPONENT);
    return new PowerLaw(k, 1, -m, 0);
  }

  @Override
  public Forces forces(double apMm, double feedMm) {
    return PowerLaw.forces(laws, EquivalentChip.kienzle(tool, apMm, feedMm));
  }
}
