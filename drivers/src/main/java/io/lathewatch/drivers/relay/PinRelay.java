package io.lathewatch.drivers.relay;

import io.lathewatch.drivers.serial.SerialLine;
import io.lathewatch.drivers.serial.SerialWire;
import java.io.IOException;

/** A relay driven by a handshake line. The other line stays high, and can power it. */
public record PinRelay(SerialLine line, Pin pin, boolean highStops) implements Relay {
  /** The line that switches. */
  public enum Pin {
    DTR,
    RTS
  }

  @Override
  public Contact open(boolean stop) throws IOException {
    SerialWire wire = lineFor(stop).open();
    return new Contact() {
      @Override
      public void set(boolean stop) throws IOException {
        SerialLine levels = lineFor(stop);
        wire.setDtr(levels.dtr());
        wire.setRts(levels.rts());
      }

      @Override
      public void close() {
        wire.close();
      }
    };
  }

  SerialLine lineFor(boolean stop) {
    boolean high = stop == highStops;
    return new SerialLine(
        line.path(), line.baud(), line.framing(), high || pin != Pin.DTR, high || pin != Pin.RTS);
  }

  @Override
  public String toString() {
    return "relay on " + pin + " of " + line;
  }
}
