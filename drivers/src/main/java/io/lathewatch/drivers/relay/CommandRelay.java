package io.lathewatch.drivers.relay;

import io.lathewatch.drivers.serial.SerialLine;
import io.lathewatch.drivers.serial.SerialWire;
import java.io.IOException;
import java.util.HexFormat;

/** A relay board that takes a few bytes for each state, given here as hexadecimal digits. */
public record CommandRelay(SerialLine line, String stopHex, String runHex) implements Relay {
  @Override
  public Contact open(boolean stop) throws IOException {
    SerialWire wire = line.open();
    return new Contact() {
      @Override
      public void set(boolean stop) throws IOException {
        wire.discardInput();
        wire.write(HexFormat.of().parseHex(stop ? stopHex : runHex));
      }

      @Override
      public void close() {
        wire.close();
      }
    };
  }

  @Override
  public String toString() {
    return "relay at " + line;
  }
}
