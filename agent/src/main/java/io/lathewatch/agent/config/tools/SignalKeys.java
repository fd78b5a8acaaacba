package io.lathewatch.agent.config.tools;

import io.lathewatch.agent.config.devices.ToolAxesKeys;
import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.agent.signal.stream.Butterworth;
import io.lathewatch.agent.signal.stream.Operation;
import io.lathewatch.agent.signal.stream.SignalSettings;
import io.lathewatch.agent.signal.stream.SignalSettings.BreakageMode;
import io.lathewatch.agent.signal.stream.ToolSignal;
import io.lathewatch.drivers.force.ChannelMapping;
import java.util.List;
import java.util.OptionalDouble;

/** Reads the {@code [signal]} table. Every key has a default. */
public final class SignalKeys {
  private SignalKeys() {}

  public static SignalSettings read(Section table) {
    SignalSettings usual = SignalSettings.DEFAULT;
    SignalSettings settings =
        new SignalSettings(
            table.integer(
                "filter_order", Butterworth.MIN_ORDER, Butterworth.MAX_ORDER, usual.filterOrder()),
            table.number("cutoff_hz", 5, 1000, usual.cutoffHz()),
            table.number("min_cut_n", 0.1, 10_000, usual.minCutN()),
            table.number("exit_hold_s", 0.05, 5, usual.exitHoldS()),
            table.number("overload_n", 1, 1_000_000, usual.overloadN()),
            table.number("collision_n", 1, 1_000_000, usual.collisionN()),
            table.choice("breakage", List.of(BreakageMode.values()), usual.breakage()),
            table.number("breakage_percent", 5, 100, usual.breakagePercent()),
            table.number("chatter_percent", 1, 1000, usual.chatterPercent()),
            table.number("capture_before_s", 0, 60, usual.captureBeforeS()),
            table.number("capture_after_s", 0, 60, usual.captureAfterS()));
    if (!table.faulty() && settings.overloadN() <= settings.minCutN()) {
      table.fault("overload_n", "must be above min_cut_n, or every cut would be an overload.");
    }
    return settings;
  }

  /** The keys of a {@code [[tool]]} table that concern the signal. All may be left out. */
  public static ToolSignal tool(Section tool, ChannelMapping sensor) {
    Operation operation = OperationKeys.operation(tool);
    return new ToolSignal(
        limit(tool, "overload_n"),
        limit(tool, "collision_n"),
        ToolAxesKeys.read(tool, sensor, operation),
        operation);
  }

  private static OptionalDouble limit(Section tool, String key) {
    return tool.has(key)
        ? OptionalDouble.of(tool.number(key, 1, 1_000_000))
        : OptionalDouble.empty();
  }
}
