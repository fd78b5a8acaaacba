package io.lathewatch.agent.config.devices;

import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.drivers.relay.CommandRelay;
import io.lathewatch.drivers.relay.LocalRelay;
import io.lathewatch.drivers.relay.PinRelay;
import io.lathewatch.drivers.relay.Relay;
import io.lathewatch.drivers.relay.RelayOutput;
import io.lathewatch.drivers.relay.StopOutput;
import io.lathewatch.drivers.serial.SerialLine;
import java.util.List;
import java.util.Locale;

/** The [relay] table: a stop contact on a serial port, or behind a local program. */
public record RelaySettings(Relay relay) {
  public static RelaySettings read(Section table) {
    if (table.has("local_port")) {
      return new RelaySettings(new LocalRelay(table.integer("local_port", 1, 65_535)));
    }
    SerialLine line = WireKeys.serial(table, 9600);
    String by = table.choice("switch_by", List.of("bytes", "dtr", "rts"), "bytes");
    if (by.equals("bytes")) {
      return new RelaySettings(commands(table, line));
    }
    boolean highStops = table.choice("stop_level", List.of("low", "high")).equals("high");
    return new RelaySettings(
        new PinRelay(line, PinRelay.Pin.valueOf(by.toUpperCase(Locale.ROOT)), highStops));
  }

  /** The port is opened, on another thread, at the first {@link StopOutput#set}. */
  public StopOutput open() {
    return RelayOutput.start(relay);
  }

  public String describe() {
    return relay.toString();
  }

  private static Relay commands(Section table, SerialLine line) {
    String stop = hex(table, "stop_bytes");
    String run = hex(table, "run_bytes");
    if (!stop.isEmpty() && stop.equalsIgnoreCase(run)) {
      table.fault("run_bytes", "must differ from stop_bytes.");
    }
    return new CommandRelay(line, stop, run);
  }

  private static String hex(Section table, String key) {
    String digits = table.text(key).replaceAll("(?i)0x|[\\s,]", "");
    if (table.has(key) && !digits.matches("(\\p{XDigit}{2}){1,64}")) {
      table.fault(key, "must be 1 to 64 bytes in hexadecimal, such as \"A0 01 01 A2\".");
    }
    return digits;
  }
}
