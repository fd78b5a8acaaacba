package io.lathewatch.agent.config.devices;

import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.agent.event.Json;
import io.lathewatch.drivers.cnc.CncConvention;
import io.lathewatch.drivers.cnc.CncLink;
import io.lathewatch.drivers.cnc.CncProfile;
import io.lathewatch.drivers.cnc.OpcUaCncLink;
import io.lathewatch.drivers.opcua.OpcUaConnection;
import io.lathewatch.drivers.opcua.OpcUaEndpoint;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The [cnc] table of a machine file. */
public record CncSettings(
    OpcUaEndpoint endpoint, CncProfile profile, CncConvention convention, int samplingMs) {

  private static final Logger LOG = LoggerFactory.getLogger(CncSettings.class);
  private static final Pattern HAAS_PROBE_DATA =
      Pattern.compile("(?i).*(macro|common|var|#).*(?<!\\d)(10)?5[5-9]\\d\\D*");

  public static CncSettings read(Section table) {
    return read(table, true, true);
  }

  /** A shop that uses no form or no steering may keep data of its own in those variables. */
  public static CncSettings read(Section table, boolean form, boolean steering) {
    return new CncSettings(
        OpcUaKeys.read(table),
        CncProfileFile.read(
            table, node -> (node.forForm() && !form) || (node.forSteering() && !steering)),
        new CncConvention(
            choice(table, "units", CncConvention.Units.values()),
            choice(table, "offset_as", CncConvention.OffsetAs.values()),
            choice(table, "offset_sign", CncConvention.OffsetSign.values())),
        table.integer("sampling_ms", 1, 1000, 100));
  }

  /** A link that is not started yet. */
  public CncLink open(Path dataFolder) {
    warning().ifPresent(LOG::warn);
    return new OpcUaCncLink(
        new OpcUaConnection(endpoint, dataFolder), profile, convention, samplingMs);
  }

  /** What is allowed, but harms some controls. */
  public Optional<String> warning() {
    boolean onProbeData =
        profile.nodes().entrySet().stream()
            .anyMatch(
                node ->
                    node.getKey().inMailbox()
                        && HAAS_PROBE_DATA.matcher(node.getValue().toString()).matches());
    return onProbeData
        ? Optional.of(
            "The mailbox lies in #550 to #599, where a Haas keeps its probe's calibration. On a Haas, and with the NC programs as they are shipped, set profile = \"fanuc-macro\", which uses #800 to #819.")
        : Optional.empty();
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
