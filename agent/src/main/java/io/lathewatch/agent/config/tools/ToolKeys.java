package io.lathewatch.agent.config.tools;

import io.lathewatch.agent.compensation.CompensationSettings;
import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.agent.core.settings.Setup;
import io.lathewatch.agent.core.settings.ToolSettings;
import io.lathewatch.agent.wear.WearSettings;
import io.lathewatch.drivers.force.ChannelMapping;
import io.lathewatch.mechanics.calibration.Calibration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The machine file's {@code [[tool]]} tables. */
public final class ToolKeys {
  public static final int LAST_TOOL = 99_999;

  private ToolKeys() {}

  public static List<ToolSettings> read(Section top, ChannelMapping sensor) {
    Map<Integer, ToolSettings> tools = new LinkedHashMap<>();
    for (Section keys : top.sections("tool", Setup.MAX_TOOLS)) {
      ToolSettings tool = tool(keys, sensor);
      if (tools.putIfAbsent(tool.number(), tool) != null && keys.has("number")) {
        keys.fault(
            "number", "is " + tool.number() + ", as for an earlier tool. Give each tool once.");
      }
    }
    return List.copyOf(tools.values());
  }

  private static ToolSettings tool(Section keys, ChannelMapping sensor) {
    Calibration calibration = MaterialKeys.read(keys);
    if (calibration != null
        && !calibration.uncertainty().measured(2)
        && keys.has("compensation")
        && !OperationKeys.operation(keys).radial()) {
      keys.fault(
          "calibration",
          "has no Fp, which compensation needs. Calibrate with Fp, or give a material.");
    }
    if (keys.has("bar") && !keys.has("compensation")) {
      keys.fault("bar", "is of no use without [tool.compensation].");
    }
    WearSettings wear = WearKeys.read(keys);
    return new ToolSettings(
        keys.integer("number", 0, LAST_TOOL),
        keys.name("name", ""),
        calibration,
        wear,
        keys.has("compensation") ? compensation(keys) : null,
        SignalKeys.tool(keys, sensor),
        SteeringKeys.read(keys, wear),
        OperationKeys.widthMm(keys));
  }

  private static CompensationSettings compensation(Section tool) {
    Section keys = tool.section("compensation");
    CompensationSettings.Mode mode =
        keys.choice("mode", List.of(CompensationSettings.Mode.values()));
    if (mode == CompensationSettings.Mode.SINGLE_PASS && !MaterialKeys.given(tool)) {
      keys.fault(
          "mode", "is \"single-pass\", which needs the tool to have a calibration or a material.");
    }
    return new CompensationSettings(
        mode,
        keys.choice("cut", List.of(CompensationSettings.Side.values())),
        BarSettings.read(tool.section("bar")),
        BarSettings.measured(tool.section("bar")),
        keys.number("clearance_deg", 0, 30, InsertKeys.clearanceDeg(tool)),
        keys.number("gauge_sigma_um", 0.1, 50, 1),
        keys.number("min_depth_mm", 0.001, 5, 0.03),
        keys.number("gauge_wait_s", 1, 86_400, 600),
        keys.has("tolerance_um") ? keys.number("tolerance_um", 0.1, 5000) : null);
  }
}
