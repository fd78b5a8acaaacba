package io.lathewatch.agent.config.slips;

import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.agent.config.toml.Spelling;
import io.lathewatch.mechanics.deflection.BarStep;
import io.lathewatch.mechanics.geometry.InsertCode;
import io.lathewatch.mechanics.geometry.IsoInsert;
import io.lathewatch.mechanics.geometry.Profile;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Likely slips in a tool's shape, be it from a machine file, a calibration or flags. */
public final class ShapeSlips {
  /** 3/32 in, the largest usual nose, is 0.094. */
  private static final UsualRange NOSE =
      new UsualRange("nose_radius_mm", 0.095, 4, UsualRange.FOR_MM);

  /** Smaller noses that catalogues have, and that are no fraction of an inch. */
  private static final Set<Double> FINE_NOSES_MM = Set.of(0.05, 0.08);

  private static final UsualRange ROUND =
      new UsualRange("round_radius_mm", 0.6, 25, UsualRange.FOR_MM);
  private static final UsualRange EDGE =
      new UsualRange("edge_radius_um", 2, 150, UsualRange.FOR_UM);

  private ShapeSlips() {}

  /** Such as "a nose radius of 0.016 mm, which …", where the radius seems to be in inches. */
  public static Optional<String> inInches(Profile profile) {
    if (profile instanceof Profile.Nosed nosed && !FINE_NOSES_MM.contains(nosed.noseRadiusMm())) {
      return inInches("nose radius", NOSE, nosed.noseRadiusMm());
    }
    return profile instanceof Profile.Round round
        ? inInches("radius", ROUND, round.radiusMm())
        : Optional.empty();
  }

  private static Optional<String> inInches(String what, UsualRange usual, double mm) {
    return usual.fitting(mm, mm).stream()
        .findFirst()
        .map(
            unit ->
                "a %s of %s mm, which is unusually small. If that is in inches, it is %.2f mm."
                    .formatted(what, Spelling.rounded(mm), mm * unit.size()));
  }

  /** Such as "an unusual code (…). If two digits are swapped, …". */
  public static Optional<String> swappedDigits(InsertCode code) {
    IsoInsert insert = code.outline();
    boolean hugeNose =
        !insert.round() && insert.noseRadiusMm() > Math.min(NOSE.most(), insert.sizeMm() / 3);
    return code.probablyMeant()
        .map(meant -> "If two digits are swapped, write \"" + meant + "\".")
        .or(() -> hugeNose ? Optional.of("Read it again from the box.") : Optional.empty())
        .map(advice -> "an unusual code (%s). %s".formatted(code.describe(), advice));
  }

  /** Such as "320 mm thick and 0.1 diameters long, which …". */
  public static Optional<String> ofBar(List<BarStep> steps) {
    return BeamSlips.BAR.doubt(
        steps.stream().mapToDouble(BarStep::diameterMm).max().orElseThrow(),
        steps.stream().mapToDouble(BarStep::lengthMm).sum());
  }

  static void check(Section tool) {
    if (tool.given(NOSE.key()).filter(FINE_NOSES_MM::contains).isEmpty()) {
      NOSE.check(tool);
    }
    ROUND.check(tool);
    EDGE.check(tool);
    if (tool.has("insert")) {
      swappedDigits(InsertCode.parse(tool.text("insert")))
          .ifPresent(text -> tool.slip("insert", "is " + text));
    }
  }
}
