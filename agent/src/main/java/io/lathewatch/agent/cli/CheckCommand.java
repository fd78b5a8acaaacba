package io.lathewatch.agent.cli;

import io.lathewatch.agent.check.CncCheck;
import io.lathewatch.agent.check.SensorCheck;
import io.lathewatch.agent.compensation.CompensationSettings;
import io.lathewatch.agent.compensation.feature.Feature;
import io.lathewatch.agent.compensation.feature.SizeLimits;
import io.lathewatch.agent.config.CncSettings;
import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.config.RelaySettings;
import io.lathewatch.agent.core.OffsetSettings;
import io.lathewatch.agent.core.ToolSettings;
import io.lathewatch.agent.plant.BrokerCheck;
import io.lathewatch.agent.service.OneLine;
import io.lathewatch.agent.steering.SteeringSettings;
import io.lathewatch.agent.web.WebServer;
import io.lathewatch.drivers.opcua.ServerTrust;
import io.lathewatch.mechanics.Forces;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Validates a machine file, and tries its devices without writing to them. */
@Command(
    name = "check",
    description =
        "Validate a machine file; with --connect, try each device and node, writing nothing.",
    footer = {
      "%nExamples:",
      "  lathewatch check lathe.toml",
      "  lathewatch check lathe.toml --connect --seconds 10",
      "  lathewatch check lathe.toml --connect --dead-weight"
    })
final class CheckCommand implements Callable<Integer> {
  @Parameters(paramLabel = "CONFIG", description = "The machine file.")
  private Path config;

  @Option(
      names = "--connect",
      description = "Listen to the sensor, read each of the CNC's nodes, and log in to the broker.")
  private boolean connect;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "How long to listen to the sensor (default: 3, or 30 for a dead weight).")
  private @Nullable Double givenSeconds;

  @Option(
      names = "--dead-weight",
      description = "With --connect: put a weight on the tool holder, and see whether it fades.")
  private boolean deadWeight;

  @Mixin private Output output;

  record Result(
      boolean ok,
      String machine,
      List<String> summary,
      List<String> warnings,
      @Nullable SensorCheck sensor,
      @Nullable CncCheck cnc,
      @Nullable BrokerCheck mqtt) {}

  @Override
  public Integer call() {
    double seconds = Objects.requireNonNullElse(givenSeconds, deadWeight ? 30.0 : 3.0);
    JobFlags.require(
        !deadWeight || (connect && seconds >= 10),
        "--dead-weight needs --connect, and at least 10 seconds.");
    JobFlags.require(seconds >= 0.1 && seconds <= 600, "--seconds must be from 0.1 to 600.");
    MachineFile machine = MachineFile.read(config);
    WebServer.check(machine.web());
    if (deadWeight) {
      output
          .progress()
          .println(
              "With the spindle stopped, count to five. Then put about 5 kg on the tool holder, and leave it there.");
    }
    SensorCheck sensor =
        connect
            ? SensorCheck.run(machine.sensor(), machine.dataFolder(), seconds, deadWeight)
            : null;
    CncCheck cnc =
        machine
            .cnc()
            .filter(unused -> connect)
            .map(settings -> CncCheck.run(settings, machine.dataFolder(), armed(machine)))
            .or(() -> machine.cncAgent().filter(unused -> connect).map(CncCheck::run))
            .orElse(null);
    BrokerCheck mqtt = machine.mqtt().filter(unused -> connect).map(BrokerCheck::run).orElse(null);
    boolean ok =
        (sensor == null || sensor.ok()) && (cnc == null || cnc.ok()) && (mqtt == null || mqtt.ok());
    Result result =
        new Result(ok, machine.name(), summary(machine), warnings(machine), sensor, cnc, mqtt);
    output.result(result, out -> print(result, out));
    return ok ? 0 : 1;
  }

  private void print(Result result, PrintWriter out) {
    out.println(config + " is valid.");
    result.summary().forEach(line -> out.println("  " + OneLine.of(line)));
    result.warnings().forEach(line -> out.println("WARNING: " + line));
    if (result.sensor() != null) {
      result.sensor().print(out);
    }
    if (result.cnc() != null) {
      result.cnc().print(out);
    }
    BrokerCheck mqtt = result.mqtt();
    if (mqtt != null) {
      out.println("MQTT: " + mqtt.broker());
      out.println((mqtt.ok() ? "  ok: " : "  FAULT: ") + OneLine.of(mqtt.detail()) + ".");
    }
  }

  private static List<String> warnings(MachineFile machine) {
    return Stream.of(
            machine.cnc().flatMap(CncSettings::warning),
            ServerTrust.ownDateWarning(machine.dataFolder()))
        .flatMap(Optional::stream)
        .toList();
  }

  private static boolean armed(MachineFile machine) {
    return machine.offsets().map(OffsetSettings::armed).orElse(false);
  }

  private static List<String> summary(MachineFile machine) {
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
        .forEach(feature -> lines.add(describe(feature)));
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

  private static String wear(ToolSettings tool, MachineFile machine) {
    if (tool.calibration() == null) {
      return "no calibration, so wear is judged by trend";
    }
    boolean feedKnown =
        machine.describeLink().isPresent()
            || machine.jobs().stream()
                .anyMatch(job -> job.tool() == tool.number() && job.feedMm() != null);
    return feedKnown
        ? "calibrated"
        : "calibrated, but with no CNC wear is judged by trend until a [[job]] row gives feed_mm";
  }

  private static String describe(ToolSettings tool, MachineFile machine) {
    CompensationSettings size = tool.compensation();
    return "Tool %d: %s; %s"
        .formatted(
            tool.number(),
            wear(tool, machine),
            size == null
                ? "not compensated"
                : "%s in the %s mode, %.3f µm/N on the radius"
                    .formatted(
                        size.side(),
                        size.mode(),
                        1000 * size.bar().radialDeflectionMm(new Forces(0, 0, 1))));
  }
}
