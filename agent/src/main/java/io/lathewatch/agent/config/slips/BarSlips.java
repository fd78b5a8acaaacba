package io.lathewatch.agent.config.slips;

import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.agent.config.toml.Spelling;
import io.lathewatch.mechanics.deflection.Compliance;
import java.util.List;
import java.util.Optional;

/** Likely slips in {@code [tool.bar]}. */
final class BarSlips {
  /** From steel to carbide. In Mpsi those are 30 and 90. */
  private static final UsualRange MODULUS =
      new UsualRange("modulus_gpa", 100, 750, UsualRange.FOR_GPA);

  /** From a thin bar of 20 diameters to a stub in a turret. */
  private static final UsualRange STIFFNESS =
      new UsualRange(
          "stiffness_n_per_um",
          0.02,
          200,
          List.of(
              new UsualRange.Unit("N/µm", 1),
              new UsualRange.Unit("N/mm", 1e-3),
              new UsualRange.Unit("lbf/in", 1.751268e-4),
              new UsualRange.Unit("N/m", 1e-6)));

  private static final UsualRange COMPLIANCE =
      new UsualRange(
          "compliance_um_per_n",
          1 / STIFFNESS.most(),
          1 / STIFFNESS.least(),
          List.of(
              new UsualRange.Unit("mm/N", 1e3),
              new UsualRange.Unit("m/N", 1e6),
              new UsualRange.Unit("nm/N", 1e-3)));

  /** A flange or a cutting head is shorter than it is thick. */
  private static final BeamSlips STEP = new BeamSlips(300, 0.15, BeamSlips.BAR.longest());

  private BarSlips() {}

  /** Gives the diameter at the tip, where the table has one and is in order. */
  static Optional<Double> check(Section bar) {
    MODULUS.check(bar);
    STIFFNESS.check(bar);
    if (bar.has(COMPLIANCE.key())) {
      matrix(bar);
    }
    List<Section> steps = bar.sections("step");
    boolean usual = steps.isEmpty() ? BeamSlips.BAR.check(bar) : steps(bar, steps);
    return (steps.isEmpty() ? bar : steps.get(steps.size() - 1))
        .given("diameter_mm")
        .filter(unused -> usual);
  }

  private static void matrix(Section bar) {
    String key = COMPLIANCE.key();
    double umPerN = new Compliance(bar.rows(key)).radialUmPerN();
    double typed = Double.parseDouble(bar.shown(key, umPerN));
    for (UsualRange.Unit unit : COMPLIANCE.fitting(umPerN, typed)) {
      bar.slip(
          key,
          "ends in %s, which is unusually %s. If the matrix is in %s, multiply each number by %s."
              .formatted(
                  Spelling.rounded(typed),
                  umPerN < COMPLIANCE.least() ? "stiff" : "soft",
                  unit.name(),
                  bar.shown(key, unit.size())));
    }
  }

  private static boolean steps(Section bar, List<Section> steps) {
    boolean usual = true;
    double thickestMm = 0;
    double lengthMm = 0;
    double tipMm = steps.get(steps.size() - 1).given("diameter_mm").orElseThrow();
    for (Section step : steps) {
      MODULUS.check(step);
      double diameterMm = step.given("diameter_mm").orElseThrow();
      boolean swells = diameterMm > (thickestMm > 0 ? 1.5 * thickestMm : 3 * tipMm);
      usual &= (swells || steps.size() == 1 ? BeamSlips.BAR : STEP).check(step);
      thickestMm = Math.max(thickestMm, diameterMm);
      lengthMm += step.given("length_mm").orElseThrow();
    }
    if (usual && !BeamSlips.BAR.usual(thickestMm, lengthMm)) {
      bar.slip(
          "step",
          "makes a bar that is %.1f diameters long, which is unusual. %s"
              .formatted(
                  lengthMm / thickestMm,
                  lengthMm < thickestMm
                      ? "Are diameters and lengths swapped?"
                      : "Each step has its own length, not that from the clamp."));
      return false;
    }
    return usual;
  }
}
