package io.lathewatch.agent.config.tools;

import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.agent.core.settings.ToolSettings;
import io.lathewatch.agent.signal.stream.SignalSettings;
import io.lathewatch.agent.steering.SteeringSettings;
import io.lathewatch.agent.wear.WearSettings;
import java.util.List;

/**
 * A tool's {@code [tool.adaptive_feed]} and {@code [tool.spindle_variation]}. Each is off where it
 * is missing.
 */
public final class SteeringKeys {
  private static final String FEED = "adaptive_feed";
  private static final String SPINDLE = "spindle_variation";

  private SteeringKeys() {}

  static SteeringSettings read(Section tool, WearSettings wear) {
    return new SteeringSettings(
        tool.has(FEED) ? feed(tool, wear) : null,
        tool.has(SPINDLE) ? spindle(tool.section(SPINDLE)) : null);
  }

  private static SteeringSettings.Feed feed(Section tool, WearSettings wear) {
    if (!MaterialKeys.given(tool)) {
      tool.fault(
          FEED, "needs a force model. Give the tool a calibration, or a material and an insert.");
    }
    Section keys = tool.section(FEED);
    double mostPercent = keys.number("most_percent", 100, 200, 150);
    return new SteeringSettings.Feed(
        keys.number("force_limit_n", 10, 1e6),
        keys.number("least_percent", 10, 100, 50) / 100,
        mostPercent / 100,
        keys.number("air_percent", 100, 200, mostPercent) / 100,
        wear.referenceSection());
  }

  private static SteeringSettings.Spindle spindle(Section keys) {
    return new SteeringSettings.Spindle(
        keys.number("percent", 1, 20, 10) / 100,
        keys.number("ramp_rpm_s", 5, 5000, 300),
        keys.number("give_up_s", 2, 60, 5));
  }

  /** Notes what the rest of the file lacks for these tools. */
  public static void check(Section top, List<ToolSettings> tools, SignalSettings signal) {
    for (ToolSettings tool : tools) {
      SteeringSettings.Feed feed = tool.steering().feed();
      double overloadN = tool.signal().overloadN().orElse(signal.overloadN());
      if (feed != null && feed.limitN() >= overloadN && !top.faulty()) {
        top.fault(
            "tool",
            "%d has a force_limit_n of %.0f N, so adaptive feed would run into its overload_n of %.0f N. Lower the limit."
                .formatted(tool.number(), feed.limitN(), overloadN));
      }
    }
    if (!top.has("offsets") && tools.stream().anyMatch(tool -> tool.steering().any())) {
      top.fault(
          "offsets",
          "is missing; steering the feed or the spindle needs it, because it arms all writes to the CNC.");
    }
  }
}
