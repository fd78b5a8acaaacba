package io.lathewatch.agent.config.devices;

import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.drivers.bridge.BridgeDevice;
import io.lathewatch.drivers.dynamometer.SensorMapping;
import io.lathewatch.drivers.force.StreamFormat;
import io.lathewatch.drivers.labamp.LabAmpDevice;
import io.lathewatch.drivers.live.Device;
import io.lathewatch.drivers.live.Formats;
import io.lathewatch.drivers.live.TcpAddress;
import io.lathewatch.drivers.opcua.NodeAddress;
import io.lathewatch.drivers.opcuasource.ForceNodes;
import io.lathewatch.drivers.serial.SerialLine;
import io.lathewatch.drivers.serial.TextDevice;
import io.lathewatch.drivers.serial.TextLayout;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/** The keys of [sensor] that say which device gives the frames. */
final class DeviceKeys {
  private static final List<String> TYPES = List.of("bridge", "labamp", "serial", "opcua");
  private static final double LEAST_RATE_HZ = 10;
  private static final List<Integer> LABAMP_RATES_HZ =
      List.of(10, 100, 1000, 2500, 10_000, 25_000, 50_000, 78_125, 100_000);
  private static final List<Integer> MORE_OF_A_5165A_HZ =
      List.of(6250, 12_500, 31_250, 62_500, 125_000, 156_250, 200_000, 208_333);

  private DeviceKeys() {}

  static DeviceSettings read(Section sensor) {
    String type = sensor.choice("type", TYPES);
    if (!type.equalsIgnoreCase(sensor.has("type") ? sensor.text("type") : "")) {
      sensor.ignoreRest();
      return new DeviceSettings.Wired(new BridgeDevice(new TcpAddress("", 0)));
    }
    return type.equals("opcua") ? opcUa(sensor) : new DeviceSettings.Wired(wired(sensor, type));
  }

  private static Device wired(Section sensor, String type) {
    return switch (type) {
      case "labamp" -> labAmp(sensor);
      case "serial" -> serial(sensor);
      case "bridge" -> new BridgeDevice(WireKeys.tcp(sensor, BridgeDevice.DEFAULT_PORT));
      default -> throw new IllegalStateException("No keys are read for the type " + type);
    };
  }

  private static Device labAmp(Section sensor) {
    return new LabAmpDevice(
        WireKeys.tcp(sensor, 80),
        sensor.has("rate_hz") ? OptionalInt.of(labAmpRateHz(sensor)) : OptionalInt.empty());
  }

  private static int labAmpRateHz(Section sensor) {
    int rateHz = sensor.integer("rate_hz", 10, 208_333);
    boolean of5165 = sensor.text("model", "").equalsIgnoreCase("5165A");
    List<Integer> rates =
        Stream.concat(
                LABAMP_RATES_HZ.stream(), of5165 ? MORE_OF_A_5165A_HZ.stream() : Stream.empty())
            .sorted()
            .toList();
    if (!rates.contains(rateHz)) {
      sensor.fault("rate_hz", "is no rate of this model. Choose one of " + rates + ".");
    }
    return rateHz;
  }

  private static Device serial(Section sensor) {
    SerialLine line = WireKeys.serial(sensor, 115_200);
    if (sensor.choice("protocol", List.of("text", "bridge"), "text").equals("bridge")) {
      return new BridgeDevice(line);
    }
    TextLayout layout = new TextLayout(sensor.texts("columns"), rateHz(sensor));
    if (sensor.has("columns")) {
      checkColumns(sensor, layout);
    }
    requireUnit(sensor);
    return new TextDevice(line, layout);
  }

  private static DeviceSettings opcUa(Section sensor) {
    boolean arrays = sensor.flag("arrays", false);
    double rateHz = rateHz(sensor);
    ForceNodes nodes =
        new ForceNodes(
            nodes(sensor),
            arrays,
            rateHz,
            sensor.number("sampling_ms", 0, 1000, arrays ? 0 : 1000 / rateHz),
            sensor.number("publishing_ms", 1, 1000, 50));
    requireUnit(sensor);
    if (sensor.has("channels")) {
      sensor.fault("channels", "is not used with OPC UA: the order of nodes names the channels.");
    }
    return new DeviceSettings.OpcUa(OpcUaKeys.read(sensor), nodes);
  }

  private static List<NodeAddress> nodes(Section sensor) {
    String namespace = sensor.text("namespace", "");
    List<String> ids = sensor.texts("nodes");
    if (sensor.has("nodes")
        && ((ids.size() != 3 && ids.size() != 8) || Set.copyOf(ids).size() < ids.size())) {
      sensor.fault(
          "nodes",
          "must name three different nodes, for Fx, Fy, Fz, or eight, for "
              + String.join(", ", SensorMapping.EIGHT)
              + ".");
    }
    return ids.stream()
        .flatMap(id -> sensor.attempt("nodes", () -> NodeAddress.parse(id, namespace)).stream())
        .toList();
  }

  private static void checkColumns(Section sensor, TextLayout layout) {
    List<String> channels = layout.channels();
    if (channels.size() < 3
        || layout.columns().size() > StreamFormat.MAX_CHANNELS
        || !MappingKeys.distinct(channels)) {
      sensor.fault(
          "columns", "must name at least three different channels, in 64 columns at most.");
    }
    if (layout.timeColumns().size() > 1
        || channels.stream().anyMatch(name -> name.matches("(?i)t|time.*|millis|micros"))) {
      sensor.fault("columns", "may have one time column, named time_s, time_ms or time_us.");
    }
  }

  private static double rateHz(Section sensor) {
    return sensor.number("rate_hz", LEAST_RATE_HZ, Formats.MAX_RATE_HZ);
  }

  private static void requireUnit(Section sensor) {
    if (!sensor.has("unit")) {
      sensor.fault("unit", "is missing; this device does not say what its numbers measure.");
    }
  }
}
