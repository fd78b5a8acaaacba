package io.lathewatch.drivers.bridge;

import io.lathewatch.drivers.live.Attempt;
import io.lathewatch.drivers.live.Device;
import io.lathewatch.drivers.live.Wire;
import io.lathewatch.drivers.live.WireAddress;
import java.io.IOException;

/** A DAQ that speaks the bridge protocol, over TCP or a serial line. */
public record BridgeDevice(WireAddress address) implements Device {
  public static final int DEFAULT_PORT = 7410;

  @Override
  public String describe() {
    return "bridge at " + address;
  }

  @Override
  public void stream(Attempt attempt) throws IOException {
    try (Wire wire = address.open()) {
      attempt.pump(wire, new BridgeDecoder(attempt));
    }
  }
}
