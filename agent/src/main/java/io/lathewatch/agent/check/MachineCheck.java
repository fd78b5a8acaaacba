package io.lathewatch.agent.check;

import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.config.devices.CncSettings;
import io.lathewatch.agent.config.toml.Slip;
import io.lathewatch.agent.plant.BrokerCheck;
import io.lathewatch.agent.web.WebServer;
import io.lathewatch.drivers.opcua.ServerTrust;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that {@code check} finds of a machine file that has no fault. Nothing is written to a device.
 *
 * @param ok false only where a device failed; a warning leaves it true
 * @param warnings for people; the slips are among them
 */
public record MachineCheck(
    boolean ok,
    String machine,
    String file,
    List<String> summary,
    List<String> warnings,
    List<Slip> slips,
    @Nullable SensorCheck sensor,
    @Nullable CncCheck cnc,
    @Nullable BrokerCheck mqtt) {

  /** Of the file alone. */
  public static MachineCheck of(Path file, MachineFile machine) {
    WebServer.check(machine.web());
    Stream<String> others =
        Stream.of(
                machine.cnc().flatMap(CncSettings::warning),
                ServerTrust.ownDateWarning(machine.dataFolder()))
            .flatMap(Optional::stream);
    List<String> warnings =
        Stream.concat(machine.slips().stream().map(slip -> slip.describe(file.toString())), others)
            .toList();
    return new MachineCheck(
        true,
        machine.name(),
        file.toString(),
        MachineSummary.of(machine),
        warnings,
        machine.slips(),
        null,
        null,
        null);
  }

  /** Listens to the sensor, reads each of the CNC's nodes, and logs in to the broker. */
  public MachineCheck connect(MachineFile settings, double seconds, boolean deadWeight) {
    SensorCheck heard =
        SensorCheck.run(settings.sensor(), settings.dataFolder(), seconds, deadWeight);
    CncCheck control =
        settings
            .cnc()
            .map(
                table -> CncCheck.run(table, settings.dataFolder(), MachineSummary.armed(settings)))
            .or(() -> settings.cncAgent().map(CncCheck::run))
            .orElse(null);
    BrokerCheck broker = settings.mqtt().map(BrokerCheck::run).orElse(null);
    boolean allOk =
        heard.ok() && (control == null || control.ok()) && (broker == null || broker.ok());
    List<String> all = Stream.concat(warnings.stream(), heard.warnings().stream()).toList();
    return new MachineCheck(allOk, machine, file, summary, all, slips, heard, control, broker);
  }
}
