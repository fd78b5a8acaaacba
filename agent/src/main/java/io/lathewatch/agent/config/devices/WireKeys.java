package io.lathewatch.agent.config.devices;

import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.drivers.live.TcpAddress;
import io.lathewatch.drivers.serial.SerialLine;
import java.util.Locale;

/** The keys that say where a device is plugged in. */
public final class WireKeys {
  private static final String HOST_PATTERN =
      "[A-Za-z0-9][\\w.-]*|[0-9A-Fa-f.]*(:[0-9A-Fa-f.]*){2,7}";

  private WireKeys() {}

  static TcpAddress tcp(Section table, int usualPort) {
    String host = table.text("host");
    if (table.has("host") && !host.matches(HOST_PATTERN)) {
      table.fault("host", "must be a host name or an IP address alone; the port has its own key.");
    }
    return new TcpAddress(host, table.integer("port", 1, 65_535, usualPort));
  }

  public static SerialLine serial(Section table, int usualBaud) {
    return serial(table, usualBaud, "8N1");
  }

  public static SerialLine serial(Section table, int usualBaud, String usualFraming) {
    String path = table.text("device");
    if (table.has("device") && !path.matches("/.+|(?i)COM\\d+")) {
      table.fault("device", "must be a port's full path, such as \"/dev/ttyUSB0\", or \"COM3\".");
    }
    String framing = table.text("framing", usualFraming).toUpperCase(Locale.ROOT);
    if (!framing.matches(SerialLine.FRAMING_PATTERN)) {
      table.fault(
          "framing", "must give data bits, parity and stop bits, such as \"8N1\" or \"7E2\".");
    }
    return new SerialLine(path, table.integer("baud", 50, 12_000_000, usualBaud), framing);
  }
}
