package io.lathewatch.drivers.serial;

import io.lathewatch.drivers.live.Attempt;
import io.lathewatch.drivers.live.Device;
import io.lathewatch.drivers.live.Wire;
import io.lathewatch.drivers.live.WireAddress;
import java.io.IOException;

/** A device that prints a line of numbers for each frame. */
public record TextDevice(WireAddress address, TextLayout layout) implements Device {
  @Override
  public String describe() {
    return "text lines at " + address;
  }

  @Override
  public void stream(Attempt attempt) throws IOException {
    try (Wire wire = address.open()) {
      attempt.pump(wire, new TextDecoder(layout, attempt, System::nanoTime));
    }
  }
}
