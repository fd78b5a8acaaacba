package io.lathewatch.agent.config;

import io.lathewatch.agent.event.Json;
import io.lathewatch.drivers.cnc.CncConvention;
import io.lathewatch.drivers.cnc.CncLink;
import io.lathewatch.drivers.cnc.CncProfile;
import io.lathewatch.drivers.cnc.OpcUaCncLink;
import io.lathewatch.drivers.opcua.OpcUaConnection;
import io.lathewatch.drivers.opcua.OpcUaEndpoint;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The [cnc] table of a machine file. */
public record CncSettings(
    OpcUaEndpoint endpoint, CncProfile profile, CncConvention convention, int samplingMs) {

  public static CncSettings read(Section table) {
    return new CncSettings(
        OpcUaKeys.read(table),
        CncProfileFile.read(table),
        new CncConvention(
            choice(table, "units", CncConvention.Units.values()),
            choice(table, "offset_as", CncConvention.OffsetAs.values()),
            choice(table, "offset_sign", CncConvention.OffsetSign.values())),
        table.integer("sampling_ms", 1, 1000, 100));
  }

  /** A link that is not started yet. */
  public CncLink open(Path dataFolder) {
    return new OpcUaCncLink(
        new OpcUaConnection(endpoint, dataFolder), profile, convention, samplingMs);
  }

  public String describe() {
    return "%s at %s; %s, offset as %s, %s"
        .formatted(
            profile.name(),
            endpoint.describe(),
            Json.label(convention.units()),
            Json.label(convention.offsetAs()),
            Json.label(convention.offsetSign()));
  }

  private static <E extends Enum<E>> E choice(Section table, String key, E[] options) {
    List<String> labels = Stream.of(options).map(Json::label).toList();
    return options[labels.indexOf(table.choice(key, labels))];
  }
}
