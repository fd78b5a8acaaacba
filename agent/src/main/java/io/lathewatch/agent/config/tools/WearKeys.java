package io.lathewatch.agent.config.tools;

import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.agent.wear.WearSettings;

/** The wear keys of a [[tool]] table. */
public final class WearKeys {
  private WearKeys() {}

  public static WearSettings read(Section tool) {
    WearSettings usual = WearSettings.DEFAULT;
    double limitUm =
        tool.number(
            "vb_limit_um", WearSettings.MIN_LIMIT_UM, WearSettings.MAX_LIMIT_UM, usual.vbLimitUm());
    double warnUm =
        tool.number(
            "vb_warn_um",
            WearSettings.MIN_WARN_UM,
            WearSettings.MAX_LIMIT_UM,
            WearSettings.WARN_FRACTION * limitUm);
    if (warnUm > limitUm && !tool.faulty()) {
      tool.fault(
          "vb_warn_um",
          "must not be above %s, which is %s."
              .formatted(tool.spelled("vb_limit_um"), tool.shown("vb_limit_um", limitUm)));
    }
    Integer section =
        tool.has("reference_section")
            ? tool.integer("reference_section", 0, Integer.MAX_VALUE)
            : null;
    if (section == null && tool.has("reference_change_percent")) {
      tool.fault(
          "reference_change_percent", "needs reference_section, which names the reference cut.");
    }
    return new WearSettings(
        limitUm,
        warnUm,
        tool.number("trend_limit_percent", 5, 500, usual.trendLimitPercent()),
        section,
        tool.number("reference_change_percent", 1, 100, usual.referenceChangePercent()));
  }
}
