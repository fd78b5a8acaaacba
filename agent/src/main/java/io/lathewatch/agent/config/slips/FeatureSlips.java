package io.lathewatch.agent.config.slips;

import io.lathewatch.agent.compensation.feature.Feature;
import io.lathewatch.agent.compensation.feature.SizeLimits;
import io.lathewatch.agent.compensation.feature.Workpiece;
import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.agent.config.toml.Spelling;
import io.lathewatch.agent.event.DisplayUnits;
import java.util.Objects;
import java.util.Optional;

/** Likely slips in a {@code [[feature]]}, and between it and the bar that bores it. */
final class FeatureSlips {
  /** From magnesium to tungsten. */
  private static final UsualRange MODULUS =
      new UsualRange("modulus_gpa", 40, 450, UsualRange.FOR_GPA);

  private static final double LARGEST_MM = 1000;
  private static final double NARROWEST_MM = 0.0025;

  /** ±0.010 in. */
  private static final double WIDEST_MM = 0.51;

  private FeatureSlips() {}

  /** The bar's diameter is empty for a turning tool, and where it is unknown or in doubt. */
  static void check(Section keys, Feature feature, Optional<Double> barMm) {
    size(keys, feature, barMm);
    if (feature.workpiece() != null) {
      workpiece(keys.section("workpiece"), feature.workpiece(), feature.targetMm());
    }
  }

  private static void size(Section keys, Feature feature, Optional<Double> barMm) {
    boolean fit = keys.has("size");
    String key = fit ? "size" : "limits_mm";
    boolean inches =
        fit ? keys.text(key).matches("(?i).*(in|[\"″”]).*") : !keys.spelled(key).equals(key);
    SizeLimits limits = Objects.requireNonNull(feature.limits());
    double mm = feature.targetMm();
    double widthMm = limits.highMm() - limits.lowMm();
    String gives =
        "gives a diameter of %.3f mm with limits %.1f µm apart".formatted(mm, 1000 * widthMm);
    String ifInches =
        inches
            ? ""
            : " If that is in inches, write " + (fit ? "it as in \"2 in H7\"." : "limits_in.");
    if (barMm.filter(bar -> bar >= mm).isPresent()) {
      keys.slip(
          key,
          "%s, and the tool's bar of %s mm does not go into that.%s"
              .formatted(gives, Spelling.rounded(barMm.get()), ifInches));
    } else if (!inches && (mm < BeamSlips.THINNEST_MM || widthMm < NARROWEST_MM)) {
      keys.slip(key, gives + ", which is unusually small." + ifInches);
    } else if (inches && (mm > LARGEST_MM || (mm > LARGEST_MM / 4 && widthMm > WIDEST_MM))) {
      keys.slip(
          key,
          gives
              + ", which is unusually large. If that is in mm, write "
              + (fit ? "it as in \"50 H7\"." : "limits_mm."));
    } else if (barMm.filter(bar -> bar * DisplayUnits.MM_PER_INCH < mm).isPresent()) {
      keys.slip(
          key,
          "%s, which is large for the tool's bar of %s mm. Is the bar in inches, or this size in mm?"
              .formatted(gives, Spelling.rounded(barMm.get())));
    }
  }

  private static void workpiece(Section keys, Workpiece part, double featureMm) {
    MODULUS.check(keys);
    // A disc is short, but then its diameter is near the feature's.
    boolean disc =
        part.diameterMm() < 2 * featureMm || Math.abs(part.boreMm() - featureMm) < 0.2 * featureMm;
    new BeamSlips(LARGEST_MM, disc ? 0.05 : 0.5, part.held() == Workpiece.Held.CHUCK ? 20 : 50)
        .check(keys);
    if (part.diameterMm() < featureMm / 5) {
      keys.slip(
          "diameter_mm",
          "is %s, but the feature has %.3f mm. If the workpiece is in inches, write diameter_in and length_in."
              .formatted(keys.shown("diameter_mm", part.diameterMm()), featureMm));
    }
  }
}
