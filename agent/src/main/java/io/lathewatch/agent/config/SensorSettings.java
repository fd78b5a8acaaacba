package io.lathewatch.agent.config;

import io.lathewatch.drivers.bridge.BridgeDevice;
import io.lathewatch.drivers.force.ChannelMapping;
import io.lathewatch.drivers.force.ForceSource;
import io.lathewatch.drivers.live.Device;
import io.lathewatch.drivers.live.LiveSource;
import java.nio.file.Path;
import java.util.List;

/** The [sensor] table: where the forces come from, and how raw channels become Fc, Ff and Fp. */
public record SensorSettings(Device device, double silenceS, ChannelMapping mapping) {
  public static SensorSettings read(Section sensor) {
    sensor.choice("type", List.of("bridge"));
    return new SensorSettings(
        new BridgeDevice(WireKeys.tcp(sensor, BridgeDevice.DEFAULT_PORT)),
        sensor.number("silence_s", 0.2, 600, 2),
        MappingKeys.read(sensor));
  }

  /** Nothing is connected until the source is run. */
  public ForceSource open(Path dataFolder) {
    return new LiveSource(device, silenceS);
  }

  public String describe() {
    return device.describe();
  }
}
