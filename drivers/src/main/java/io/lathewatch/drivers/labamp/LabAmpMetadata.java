package io.lathewatch.drivers.labamp;

import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.drivers.force.Channel;
import io.lathewatch.drivers.force.StreamFormat;
import io.lathewatch.drivers.live.DeviceText;
import io.lathewatch.drivers.live.Formats;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Reads a measurement's metadata. A channel takes the name of its socket, such as Sensor-3. */
final class LabAmpMetadata {
  private LabAmpMetadata() {}

  static StreamFormat format(JsonNode reply) throws IOException {
    // The manual's guide nests the provider under "measurement"; its reference does not.
    JsonNode provider = reply.findPath("signalProvider");
    List<JsonNode> signals = new ArrayList<>();
    provider.path("signals").forEach(signals::add);
    if (signals.isEmpty()) {
      throw new IOException("no channel is enabled for DAQ; enable them on its web page");
    }
    signals.sort(Comparator.comparingInt(signal -> signal.path("offset").asInt()));
    List<Channel> channels = new ArrayList<>();
    for (JsonNode signal : signals) {
      if (!signal.path("dataType").asText().equals("FLOAT32")
          || signal.path("offset").asInt(-1) != Float.BYTES * channels.size()) {
        throw new IOException("its scans are not a plain row of FLOAT32 values");
      }
      channels.add(new Channel(text(signal, "source"), text(signal, "unit")));
    }
    return Formats.checked(channels, provider.path("samplingRate").asDouble());
  }

  private static String text(JsonNode signal, String field) {
    return DeviceText.of(signal.path(field).asText());
  }
}
