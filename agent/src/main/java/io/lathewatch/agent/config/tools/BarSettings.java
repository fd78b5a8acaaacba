package io.lathewatch.agent.config.tools;

import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.mechanics.deflection.BarStep;
import io.lathewatch.mechanics.deflection.Compliance;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Reads [tool.bar]: one cross-section, several [[step]] tables, or a measured stiffness or matrix.
 */
public final class BarSettings {
  private static final String MATRIX = "compliance_um_per_n";
  private static final String STIFFNESS = "stiffness_n_per_um";
  private static final Compliance STAND_IN = Compliance.ofBar(1, 1, BarStep.STEEL_GPA);

  private BarSettings() {}

  public static Compliance read(Section bar) {
    List<String> forms =
        Stream.of(MATRIX, STIFFNESS, "step", "diameter_mm").filter(bar::has).toList();
    if (forms.size() > 1) {
      bar.fault(
          forms.get(0),
          "describes the bar a second time. Keep one of %s."
              .formatted(String.join(" and ", forms.stream().map(bar::spelled).toList())));
      bar.ignoreRest();
      return STAND_IN;
    }
    if (bar.has(STIFFNESS)) {
      // A round bar bends alike both ways, and hardly gives along its axis.
      double umPerN = 1 / bar.number(STIFFNESS, 1e-4, 1e9);
      return new Compliance(
          List.of(List.of(umPerN, 0.0, 0.0), List.of(0.0, 0.0, 0.0), List.of(0.0, 0.0, umPerN)));
    }
    if (bar.has(MATRIX)) {
      List<List<Double>> rows = bar.rows(MATRIX);
      return bar.attempt(MATRIX, () -> new Compliance(rows)).orElse(STAND_IN);
    }
    double modulusGpa = modulusGpa(bar, BarStep.STEEL_GPA);
    List<Section> sections = bar.has("step") ? bar.sections("step") : List.of(bar);
    List<BarStep> steps = sections.stream().flatMap(s -> step(s, modulusGpa).stream()).toList();
    return steps.size() < sections.size()
        ? STAND_IN
        : bar.attempt(bar.has("step") ? "step" : "length_mm", () -> Compliance.ofBar(steps))
            .orElse(STAND_IN);
  }

  static boolean measured(Section bar) {
    return bar.has(MATRIX) || bar.has(STIFFNESS);
  }

  private static Optional<BarStep> step(Section step, double barModulusGpa) {
    double lengthMm = step.number("length_mm", 0.1, 10_000);
    double diameterMm = step.number("diameter_mm", 0.1, 1000);
    double boreMm = step.number("bore_mm", 0, step.faulty() ? 1000 : 0.99 * diameterMm, 0);
    double modulusGpa = modulusGpa(step, barModulusGpa);
    return step.attempt("bore_mm", () -> new BarStep(lengthMm, diameterMm, boreMm, modulusGpa));
  }

  private static double modulusGpa(Section section, double fallback) {
    return section.number("modulus_gpa", 1, 1500, fallback);
  }
}
