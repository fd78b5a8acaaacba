package io.lathewatch.agent.config.devices;

import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.drivers.amplifier.Amplifier;
import io.lathewatch.drivers.amplifier.AmplifierControl;
import io.lathewatch.drivers.amplifier.AmplifierGroup;
import io.lathewatch.drivers.amplifier.CommandSet;
import io.lathewatch.drivers.amplifier.SerialAmplifier;
import io.lathewatch.drivers.labamp.LabAmpAmplifier;
import io.lathewatch.drivers.labamp.LabAmpDevice;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The [[sensor.amplifier]] tables, a LabAmp's own amplifier, and the keys that switch them. */
final class AmplifierKeys {
  private static final String RESET_AFTER = "reset_after_s";

  private AmplifierKeys() {}

  static Optional<AmplifierControl> read(Section sensor, DeviceSettings device) {
    List<Amplifier> amplifiers = new ArrayList<>();
    if (device instanceof DeviceSettings.Wired wired
        && wired.device() instanceof LabAmpDevice labAmp) {
      boolean hasReset = sensor.choice("model", List.of("5167A", "5165A")).equals("5167A");
      amplifiers.add(new LabAmpAmplifier(labAmp.address(), hasReset));
      if (!hasReset && sensor.has(RESET_AFTER)) {
        sensor.fault(RESET_AFTER, "cannot be used: the 5165A has no reset.");
      }
    }
    sensor.sections("amplifier").forEach(table -> amplifiers.add(serial(table)));
    if (amplifiers.isEmpty()) {
      if (sensor.has(RESET_AFTER)) {
        sensor.fault(RESET_AFTER, "needs a LabAmp or a [[sensor.amplifier]] table.");
      }
      return Optional.empty();
    }
    return Optional.of(control(sensor, new AmplifierGroup(List.copyOf(amplifiers))));
  }

  private static AmplifierControl control(Section sensor, Amplifier amplifier) {
    boolean switches = sensor.flag("switch_amplifier", true);
    if (!sensor.has(RESET_AFTER)) {
      return new AmplifierControl(amplifier, switches, OptionalDouble.empty());
    }
    if (!switches) {
      sensor.fault(RESET_AFTER, "cannot stand beside switch_amplifier = false.");
    }
    return new AmplifierControl(
        amplifier, switches, OptionalDouble.of(sensor.number(RESET_AFTER, 0.5, 3600)));
  }

  private static Amplifier serial(Section table) {
    boolean known = table.choice("model", List.of("5015", "other")).equals("5015");
    CommandSet usual =
        known ? CommandSet.KISTLER_5015 : new CommandSet("", "", "", 1, "", 0, "\r\n");
    CommandSet commands =
        new CommandSet(
            known ? table.text("reset", usual.reset()) : table.text("reset"),
            known ? table.text("operate", usual.operate()) : table.text("operate"),
            table.text("mode_query", usual.modeQuery()),
            table.integer("operate_reply", 0, 999_999, usual.operateReply()),
            table.text("status_query", usual.statusQuery()),
            table.integer("overload_mask", 1, Integer.MAX_VALUE, usual.overloadMask()),
            table.text("line_end", usual.lineEnd()));
    if (!commands.statusQuery().isEmpty() && commands.overloadMask() == 0) {
      table.fault("overload_mask", "is missing; status_query needs the bits that mean overload.");
    }
    return new SerialAmplifier(WireKeys.serial(table, 9600), commands);
  }
}
