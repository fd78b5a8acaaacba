package io.lathewatch.agent.config;

import io.lathewatch.mechanics.calibration.Calibration;
import io.lathewatch.mechanics.calibration.Correction;
import io.lathewatch.mechanics.calibration.CutRange;
import io.lathewatch.mechanics.calibration.CutSize;
import io.lathewatch.mechanics.calibration.Uncertainty;
import io.lathewatch.mechanics.model.ModelSpec;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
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
    parts.add(heading(calibration.source()));
    parts.add(ToolToml.write(calibration.tool()));
    parts.add(range(calibration.range()));
    parts.add(uncertainty(calibration.uncertainty()));
    parts.add("[model]\n" + spec(calibration.spec()));
    parts.add(WearLawToml.write(calibration.wear()));
    Optional.ofNullable(calibration.guide()).map(CalibrationText::guide).ifPresent(parts::add);
    Optional.ofNullable(calibration.correction())
        .map(CalibrationText::correction)
        .ifPresent(parts::add);
    return String.join("\n", parts);
  }

  private static String heading(String source) {
    return """
        # A lathewatch calibration. Lengths are in mm and forces in N; docs/models.md explains the keys.
        calibration_version = %d
        source = "%s"
        """
        .formatted(CalibrationFile.VERSION, Toml.tomlEscape(source));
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
    return String.format(
        Locale.ROOT,
        """
        # One standard deviation, between the test cuts.
        [uncertainty]
        fc_percent = %.2f
        ff_percent = %.2f
        fp_percent = %.2f
        """,
        percent.fcPercent(),
        percent.ffPercent(),
        percent.fpPercent());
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
                    + "\n",
                ""));
  }

  private static String surface(String force, Correction.Surface surface) {
    return """

        [correction.%s]
        depth_scale = %s
        feed_scale = %s
        offset = %s
        weights = %s
        """
        .formatted(
            force,
            surface.depthScale(),
            surface.feedScale(),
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
