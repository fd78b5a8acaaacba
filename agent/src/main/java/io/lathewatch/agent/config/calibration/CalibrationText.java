package io.lathewatch.agent.config.calibration;

import io.lathewatch.mechanics.MeasuredCut;
import io.lathewatch.mechanics.calibration.Calibration;
import io.lathewatch.mechanics.calibration.Correction;
import io.lathewatch.mechanics.calibration.CutRange;
import io.lathewatch.mechanics.calibration.CutSize;
import io.lathewatch.mechanics.calibration.SpeedLaw;
import io.lathewatch.mechanics.calibration.Uncertainty;
import io.lathewatch.mechanics.model.EdgeRounding;
import io.lathewatch.mechanics.model.ModelSpec;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tomlj.Toml;

/** Writes a calibration as TOML that {@link CalibrationFile} reads back. */
public final class CalibrationText {
  /** Far finer than any force is known, and still readable. */
  private static final MathContext DIGITS = new MathContext(8);

  private CalibrationText() {}

  public static String of(Calibration calibration) {
    List<String> parts = new ArrayList<>();
    parts.add(heading(calibration));
    parts.add(ToolToml.write(calibration.tool()));
    parts.add(range(calibration.range()));
    Optional.ofNullable(calibration.speed()).map(CalibrationText::speed).ifPresent(parts::add);
    parts.add(uncertainty(calibration.uncertainty()));
    parts.add("[model]\n" + spec(calibration.spec()));
    parts.add(WearLawToml.write(calibration.wear()));
    Optional.ofNullable(calibration.rounding())
        .map(CalibrationText::rounding)
        .ifPresent(parts::add);
    Optional.ofNullable(calibration.guide()).map(CalibrationText::guide).ifPresent(parts::add);
    Optional.ofNullable(calibration.correction())
        .map(CalibrationText::correction)
        .ifPresent(parts::add);
    calibration.learned().stream().map(CalibrationText::learned).forEach(parts::add);
    return String.join("\n", parts);
  }

  private static String heading(Calibration calibration) {
    return """
        # A lathewatch calibration. Lengths are in mm and forces in N; docs/models.md explains the keys.
        calibration_version = %d
        source = "%s"
        basis = "%s"
        """
        .formatted(
            CalibrationFile.VERSION, Toml.tomlEscape(calibration.source()), calibration.basis());
  }

  private static String range(CutRange range) {
    return """
        [range]
        ap_mm = [%s, %s]
        feed_mm = [%s, %s]
        corners = %s
        """
        .formatted(
            range.apMm().least(),
            range.apMm().most(),
            range.feedMm().least(),
            range.feedMm().most(),
            cuts(range.corners()));
  }

  private static String uncertainty(Uncertainty percent) {
    StringBuilder text =
        new StringBuilder("# One standard deviation, between the test cuts.\n[uncertainty]\n");
    List<String> missing = new ArrayList<>();
    for (int axis = 0; axis < 3; axis++) {
      String force = CalibrationFile.FORCES.get(axis);
      if (percent.measured(axis)) {
        text.append(
            String.format(Locale.ROOT, "%s_percent = %.2f\n", force, percent.percent(axis)));
      } else {
        missing.add('"' + force + '"');
      }
    }
    return missing.isEmpty() ? text.toString() : text + "not_measured = " + missing + "\n";
  }

  private static String speed(SpeedLaw speed) {
    return "# The model holds at the middle speed. Each force follows a power of the speed from there.\n"
        + "[speed]\nvc_m_min = "
        + List.of(speed.leastMMin(), speed.mostMMin())
        + "\n"
        + eachForce("_exponent", speed.exponents()::get);
  }

  private static String rounding(EdgeRounding slopes) {
    return "# The rise of force with chip thickness, which sets the thinnest chip that is cut.\n[rounding]\n"
        + line("cutting_slope_mpa", slopes.cuttingSlope())
        + line("thrust_slope_mpa", slopes.feedSlope());
  }

  private static String learned(MeasuredCut cut) {
    return "[[learned]]\n"
        + line("ap_mm", cut.apMm())
        + line("feed_mm", cut.feedMm())
        + line("vc_m_min", Objects.requireNonNullElse(cut.vcMMin(), Double.NaN))
        + eachForce("_n", cut.forces()::component);
  }

  private static String eachForce(String suffix, IntToDoubleFunction value) {
    return IntStream.range(0, 3)
        .mapToObj(
            axis -> line(CalibrationFile.FORCES.get(axis) + suffix, value.applyAsDouble(axis)))
        .collect(Collectors.joining());
  }

  /** Nothing for a value that is unknown. */
  private static String line(String key, double value) {
    return Double.isNaN(value) ? "" : key + " = " + rounded(value) + "\n";
  }

  private static String spec(ModelSpec spec) {
    return spec.coefficients().entrySet().stream()
        .map(entry -> entry.getKey() + " = " + rounded(entry.getValue()) + "\n")
        .collect(Collectors.joining("", "name = \"" + spec.kind() + "\"\n", ""));
  }

  private static String guide(ModelSpec guide) {
    return "# Outside the range, the forces at its border are scaled as this model scales them.\n"
        + "[beyond_range]\n"
        + spec(guide);
  }

  private static String correction(Correction correction) {
    return IntStream.range(0, 3)
        .mapToObj(i -> surface(CalibrationFile.FORCES.get(i), correction.surfaces().get(i)))
        .collect(
            Collectors.joining(
                "",
                "# What the model misses. It belongs to the coefficients above: edit neither alone.\n"
                    + "[correction]\ncuts = "
                    + cuts(correction.cuts())
                    + "\n"
                    + (correction.speedsMMin().isEmpty()
                        ? ""
                        : "vc_m_min = " + TomlPairs.wrapped(correction.speedsMMin()) + "\n"),
                ""));
  }

  private static String surface(String force, Correction.Surface surface) {
    return """

        [correction.%s]
        depth_scale = %s
        feed_scale = %s
        speed_scale = %s
        offset = %s
        weights = %s
        """
        .formatted(
            force,
            surface.depthScale(),
            surface.feedScale(),
            surface.speedScale(),
            rounded(surface.offset()),
            TomlPairs.wrapped(surface.weights().stream().map(CalibrationText::rounded).toList()));
  }

  private static String cuts(List<CutSize> cuts) {
    return TomlPairs.write(cuts, CutSize::apMm, CutSize::feedMm);
  }

  private static double rounded(double value) {
    return BigDecimal.valueOf(value).round(DIGITS).doubleValue();
  }
}
