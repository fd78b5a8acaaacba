package io.lathewatch.agent.config.devices;

import io.lathewatch.agent.config.slips.OverloadSlips;
import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.drivers.amplifier.AmplifierControl;
import io.lathewatch.drivers.amplifier.ControlledSource;
import io.lathewatch.drivers.force.ChannelMapping;
import io.lathewatch.drivers.force.ForceSource;
import io.lathewatch.drivers.live.LiveSource;
import java.nio.file.Path;
import java.util.Optional;

/** The [sensor] table: where the forces come from, and how raw channels become Fc, Ff and Fp. */
public record SensorSettings(
    DeviceSettings device,
    double silenceS,
    ChannelMapping mapping,
    Optional<AmplifierControl> amplifier) {
  public static SensorSettings read(Section sensor) {
    DeviceSettings device = DeviceKeys.read(sensor);
    return new SensorSettings(
        device,
        sensor.number("silence_s", 0.2, 600, 2),
        MappingKeys.read(sensor),
        AmplifierKeys.read(sensor, device));
  }

  /** Nothing is connected until the source is run. */
  public ForceSource open(Path dataFolder) {
    ForceSource live = new LiveSource(device.device(dataFolder), silenceS);
    return amplifier.isEmpty() ? live : new ControlledSource(live, amplifier.get());
  }

  /** The same sensor, with an amplifier that is polled but never switched. */
  public SensorSettings onlyWatching() {
    return new SensorSettings(
        device, silenceS, mapping, amplifier.map(AmplifierControl::onlyWatching));
  }

  /** The largest Fc that does not clip; infinite where no range is known. */
  public double reachN() {
    return OverloadSlips.reachN(mapping);
  }

  public String describe() {
    return device.describe();
  }
}
