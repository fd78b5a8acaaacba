package io.lathewatch.agent.cli.commissioning;

import io.lathewatch.agent.check.MachineCheck;
import io.lathewatch.agent.cli.common.Flags;
import io.lathewatch.agent.cli.common.Output;
import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.plant.BrokerCheck;
import io.lathewatch.agent.service.OneLine;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Validates a machine file, and tries its devices without writing to them. */
@Command(
    name = "check",
    description =
        "Validate a machine file, and warn of likely slips; with --connect, try each device and node, writing nothing.",
    footer = {
      "%nExamples:",
      "  lathewatch check lathe.toml",
      "  lathewatch check lathe.toml --connect --seconds 10",
      "  lathewatch check lathe.toml --connect --dead-weight"
    })
public final class CheckCommand implements Callable<Integer> {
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

  @Override
  public Integer call() {
    double seconds = Objects.requireNonNullElse(givenSeconds, deadWeight ? 30.0 : 3.0);
    Flags.require(
        !deadWeight || (connect && seconds >= 10),
        "--dead-weight needs --connect, and at least 10 seconds.");
    Flags.require(seconds >= 0.1 && seconds <= 600, "--seconds must be from 0.1 to 600.");
    MachineFile machine = MachineFile.read(config);
    MachineCheck ofFile = MachineCheck.of(config, machine);
    if (deadWeight) {
      output
          .progress()
          .println(
              "With the spindle stopped, count to five. Then put about 5 kg on the tool holder, and leave it there.");
    }
    MachineCheck result = connect ? ofFile.connect(machine, seconds, deadWeight) : ofFile;
    output.result(result, out -> print(ofFile.warnings(), result, out));
    return result.ok() ? 0 : 1;
  }

  private void print(List<String> ofFile, MachineCheck result, PrintWriter out) {
    out.println(
        config
            + (result.slips().isEmpty() ? " is valid." : " is valid, but see the warnings below."));
    result.summary().forEach(line -> out.println("  " + OneLine.of(line)));
    ofFile.forEach(line -> out.println("WARNING: " + OneLine.of(line)));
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
}
