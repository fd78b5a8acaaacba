package io.lathewatch.agent.check;

import io.lathewatch.agent.compensation.CompensationSettings;
import io.lathewatch.agent.compensation.feature.Feature;
import io.lathewatch.agent.compensation.feature.SizeLimits;
import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.config.devices.RelaySettings;
import io.lathewatch.agent.core.settings.OffsetSettings;
import io.lathewatch.agent.core.settings.ToolSettings;
import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.agent.signal.stream.ToolAxes;
import io.lathewatch.agent.steering.SteeringSettings;
import io.lathewatch.mechanics.calibration.Basis;
import io.lathewatch.mechanics.calibration.Calibration;
import io.lathewatch.mechanics.deflection.Compliance;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * What a machine file amounts to, a line for each thing, for a person to hold against the lathe.
 */
final class MachineSummary {
  private static final double LBF_PER_THOU_IN_N_PER_UM = 5.710147;

  private MachineSummary() {}

  static boolean armed(MachineFile machine) {
    return machine.offsets().map(OffsetSettings::armed).orElse(false);
  }

  static List<String> of(MachineFile machine) {
    List<String> lines = new ArrayList<>();
    lines.add("Sensor: " + machine.sensor().describe());
    lines.add("CNC: " + machine.describeLink().orElse("none"));
    lines.addAll(machine.quality().describe());
    machine
        .adapter()
        .ifPresent(
            at -> lines.add("MTConnect adapter: %s port %d".formatted(at.host(), at.port())));
    lines.add("Writes: " + (armed(machine) ? "armed" : "off; offsets are only advised"));
    lines.add(
        "Relay: "
            + machine
                .relay()
                .map(RelaySettings::describe)
                .orElse("none, so no alarm can stop the lathe in mid-cut"));
    machine.tools().forEach(tool -> lines.add(describe(tool, machine) + steering(tool.steering())));
    machine.offsets().stream()
        .flatMap(offsets -> offsets.features().stream())
        .forEach(
            feature -> lines.add(describe(feature) + (inches(machine) ? inInches(feature) : "")));
    lines.add("Data: " + machine.dataFolder());
    return lines;
  }

  private static String steering(SteeringSettings settings) {
    SteeringSettings.Feed feed = settings.feed();
    SteeringSettings.Spindle spindle = settings.spindle();
    return (feed == null
            ? ""
            : "; feed from %.0f to %.0f %%, holding %.0f N"
                .formatted(100 * feed.leastShare(), 100 * feed.mostShare(), feed.limitN()))
        + (spindle == null
            ? ""
            : "; spindle varied by %.0f %% against chatter".formatted(100 * spindle.swingShare()));
  }

  private static String describe(Feature feature) {
    SizeLimits limits = Objects.requireNonNull(feature.limits());
    return "Feature %s: tool %d, %.4f to %.4f mm, aiming at %.4f mm"
        .formatted(
            feature.name(), feature.tool(), limits.lowMm(), limits.highMm(), feature.targetMm());
  }

  private static String inInches(Feature feature) {
    SizeLimits limits = Objects.requireNonNull(feature.limits());
    double inch = DisplayUnits.MM_PER_INCH;
    return " (%.5f to %.5f in, aiming at %.5f in)"
        .formatted(limits.lowMm() / inch, limits.highMm() / inch, feature.targetMm() / inch);
  }

  private static boolean inches(MachineFile machine) {
    return machine.displayUnits() == DisplayUnits.INCH;
  }

  private static String bar(Compliance bar, MachineFile machine) {
    double umPerN = bar.radialUmPerN();
    return "%.3f µm/N on the radius".formatted(umPerN)
        + (inches(machine) && umPerN > 0
            ? " (%.1f lbf for each thou)".formatted(LBF_PER_THOU_IN_N_PER_UM / umPerN)
            : "");
  }

  private static String operation(ToolSettings tool) {
    String width = tool.widthMm() == null ? "" : ", %.2f mm wide".formatted(tool.widthMm());
    String axes =
        tool.signal().axes().equals(ToolAxes.RADIAL) ? ", with the sensor's Fp as its Ff" : "";
    return tool.operation().radial() ? tool.operation() + width + axes + "; " : "";
  }

  private static String wear(ToolSettings tool, MachineFile machine) {
    Calibration model = tool.calibration();
    if (model == null) {
      return "no calibration, so wear is judged by trend";
    }
    boolean feedKnown =
        machine.describeLink().isPresent()
            || machine.jobs().stream()
                .anyMatch(job -> job.tool() == tool.number() && job.feedMm() != null);
    String basis =
        model.basis() == Basis.MATERIAL ? "judged from its material's name" : "calibrated";
    return feedKnown
        ? basis
        : basis + ", but with no CNC wear is judged by trend until a [[job]] row gives feed_mm";
  }

  private static String describe(ToolSettings tool, MachineFile machine) {
    CompensationSettings size = tool.compensation();
    return "Tool %d: %s%s; %s"
        .formatted(
            tool.number(),
            operation(tool),
            wear(tool, machine),
            size == null
                ? "not compensated"
                : "%s in the %s mode, %s"
                    .formatted(size.side(), size.mode(), bar(size.bar(), machine)));
  }
}
