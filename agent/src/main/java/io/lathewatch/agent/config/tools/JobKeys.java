package io.lathewatch.agent.config.tools;

import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.agent.core.settings.JobSection;
import io.lathewatch.mechanics.calibration.Calibration;
import io.lathewatch.mechanics.calibration.SpeedLaw;

/** The machine file's {@code [[job]]} tables. */
public final class JobKeys {
  private JobKeys() {}

  public static JobSection read(Section keys, Section top) {
    int tool = keys.integer("tool", 0, ToolKeys.LAST_TOOL);
    Calibration calibration = MaterialKeys.read(keys, tool, top);
    boolean namesMaterial = MaterialKeys.given(keys);
    boolean radialFeed =
        keys.has("feed_mm")
            && !keys.has("ap_mm")
            && OperationKeys.tool(top, tool)
                .filter(table -> OperationKeys.operation(table).radial())
                .isPresent();
    return new JobSection(
        keys.has("program") ? keys.text("program") : null,
        tool,
        keys.integer("section", 1, 9999, 0),
        keys.has("ap_mm")
                || !(namesMaterial
                    || radialFeed
                    || keys.has("diameter_mm")
                    || keys.has("speed_m_min"))
            ? keys.number("ap_mm", 0.005, 30)
            : null,
        keys.has("feed_mm") ? keys.number("feed_mm", 0.005, 5) : null,
        MaterialKeys.name(keys),
        calibration,
        keys.has("diameter_mm") ? keys.number("diameter_mm", 0.1, 5000) : null,
        keys.has("speed_m_min")
            ? keys.number("speed_m_min", SpeedLaw.SLOWEST_M_MIN, SpeedLaw.FASTEST_M_MIN)
            : null);
  }
}
