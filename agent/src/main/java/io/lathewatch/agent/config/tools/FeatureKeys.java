package io.lathewatch.agent.config.tools;

import io.lathewatch.agent.compensation.CompensationSettings;
import io.lathewatch.agent.compensation.feature.Feature;
import io.lathewatch.agent.compensation.feature.IsoFit;
import io.lathewatch.agent.compensation.feature.SizeLimits;
import io.lathewatch.agent.compensation.feature.Workpiece;
import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.agent.core.settings.ToolSettings;
import io.lathewatch.mechanics.deflection.BarStep;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The machine file's {@code [[feature]]} tables. */
public final class FeatureKeys {
  private static final int MOST = 256;
  private static final Pattern NAME = Pattern.compile("[^\\p{Cc}\\p{Zl}\\p{Zp}]{1,60}");
  private static final double LARGEST_MM = 5000;

  /** Limits further apart are most likely a size and a deviation. */
  private static final double WIDEST_MM = 2;

  private FeatureKeys() {}

  public static List<Feature> read(Section top, List<ToolSettings> tools) {
    List<Section> tables = top.sections("feature", MOST);
    Set<String> names = new HashSet<>();
    List<Feature> features = new ArrayList<>();
    for (Section keys : tables) {
      String name = keys.text("name").strip();
      if (keys.has("name") && !(NAME.matcher(name).matches() && names.add(name))) {
        keys.fault(
            "name",
            "must be 1 to 60 characters on one line, and differ from the other features' names.");
      }
      int tool = keys.integer("tool", 0, ToolKeys.LAST_TOOL);
      CompensationSettings settings =
          tools.stream()
              .filter(t -> t.number() == tool)
              .map(ToolSettings::compensation)
              .filter(Objects::nonNull)
              .findFirst()
              .orElse(null);
      if (settings == null && keys.has("tool")) {
        keys.fault(
            "tool",
            "is %d, but no [[tool]] of that number has a [tool.compensation].".formatted(tool));
      }
      Workpiece part = keys.has("workpiece") ? workpiece(keys.section("workpiece")) : null;
      if (keys.has("size") == keys.has("limits_mm")) {
        keys.fault(
            "size",
            "or %s is needed, and only one of them: size = \"%s H7\", or %1$s = %s."
                .formatted(
                    keys.spelled("limits_mm"), inInches(keys) ? "2 in" : "50", example(keys)));
      } else if (keys.has("size")) {
        fit(keys, settings)
            .ifPresent(
                fit -> features.add(new Feature(name, tool, fit.nominalMm(), fit.limits(), part)));
      } else {
        limits(keys)
            .ifPresent(
                limits -> features.add(new Feature(name, tool, limits.middleMm(), limits, part)));
      }
    }
    return List.copyOf(features);
  }

  private static Workpiece workpiece(Section keys) {
    double diameterMm = keys.number("diameter_mm", 1, LARGEST_MM);
    return new Workpiece(
        keys.choice("held", List.of(Workpiece.Held.values())),
        keys.number("length_mm", 1, LARGEST_MM),
        diameterMm,
        keys.number("bore_mm", 0, 0.99 * diameterMm, 0),
        keys.number("modulus_gpa", 1, 1500, BarStep.STEEL_GPA),
        keys.number("end_z_mm", -LARGEST_MM, LARGEST_MM, 0));
  }

  private static Optional<IsoFit> fit(Section keys, @Nullable CompensationSettings settings) {
    Optional<IsoFit> fit = keys.attempt("size", () -> IsoFit.parse(keys.text("size")));
    if (fit.isPresent()
        && settings != null
        && fit.get().hole() != (settings.side() == CompensationSettings.Side.BORING)) {
      keys.fault(
          "size",
          "is a %s's class, but the tool is for %s. A bore has a capital letter (H7), and a shaft a small one (h7)."
              .formatted(fit.get().hole() ? "bore" : "shaft", settings.side()));
    }
    return fit;
  }

  private static Optional<SizeLimits> limits(Section keys) {
    List<Double> ends = keys.numbers("limits_mm");
    if (ends.size() == 2
        && ends.get(0) > 0.5
        && ends.get(0) < ends.get(1)
        && ends.get(1) <= Math.min(LARGEST_MM, ends.get(0) + WIDEST_MM)) {
      return Optional.of(new SizeLimits(ends.get(0), ends.get(1)));
    }
    keys.fault(
        "limits_mm",
        "must be the smallest and the largest diameter, at most %s apart, as in %s."
            .formatted(inInches(keys) ? "0.078 in" : "2 mm", example(keys)));
    return Optional.empty();
  }

  private static boolean inInches(Section keys) {
    return keys.spelled("limits_mm").equals("limits_in");
  }

  private static String example(Section keys) {
    return inInches(keys) ? "[2.0000, 2.0010]" : "[50.000, 50.025]";
  }
}
