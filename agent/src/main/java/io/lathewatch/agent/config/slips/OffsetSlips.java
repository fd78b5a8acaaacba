package io.lathewatch.agent.config.slips;

import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.agent.event.DisplayUnits;
import java.util.List;

/** Likely slips in the limits of an offset, and in what it means to the control. */
final class OffsetSlips {
  private static final String STEP = "max_step_um";
  private static final String TOTAL = "max_total_um";
  private static final List<UsualRange> USUAL =
      List.of(
          new UsualRange(STEP, 15, 2100, UsualRange.FOR_UM),
          new UsualRange(TOTAL, 30, 2100, UsualRange.FOR_UM),
          new UsualRange("max_form_um", 5, 600, UsualRange.FOR_UM));

  private OffsetSlips() {}

  static void check(Section offsets, Section cnc, DisplayUnits display) {
    USUAL.forEach(usual -> usual.check(offsets));
    double stepUm = offsets.given(STEP).orElseThrow();
    double totalUm = offsets.given(TOTAL).orElseThrow();
    if (stepUm > totalUm) {
      offsets.slip(
          STEP,
          "is %s, which is more than the largest offset. If the two are swapped, write %s = %s and %s = %s."
              .formatted(
                  offsets.shown(STEP, stepUm),
                  offsets.spelled(STEP),
                  offsets.shown(STEP, totalUm),
                  offsets.spelled(TOTAL),
                  offsets.shown(TOTAL, stepUm)));
    }
    shipped(cnc, "offset_as", "diameter", "With them, each offset would do only half its work.");
    shipped(
        cnc,
        "offset_sign",
        "plus-enlarges",
        "With them, each offset would double the error that it is to remove.");
    if (display == DisplayUnits.MM) {
      shipped(
          cnc,
          "units",
          "mm",
          "Set their Inch switch to 1, or each length is off by a factor of 25.4.");
    }
  }

  private static void shipped(Section cnc, String key, String needed, String harm) {
    if (!cnc.text(key).equalsIgnoreCase(needed)) {
      cnc.slip(
          key,
          "is \"%s\", but the NC programs as they are shipped need \"%s\". %s"
              .formatted(cnc.text(key), needed, harm));
    }
  }
}
