package io.lathewatch.agent.config;

import io.lathewatch.agent.alarm.Reactions;
import io.lathewatch.agent.compensation.OffsetGuard;
import io.lathewatch.agent.compensation.feature.Feature;
import io.lathewatch.agent.config.devices.CncSettings;
import io.lathewatch.agent.config.devices.MtConnectKeys;
import io.lathewatch.agent.config.devices.RelaySettings;
import io.lathewatch.agent.config.devices.SensorSettings;
import io.lathewatch.agent.config.slips.Slips;
import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.agent.config.toml.Slip;
import io.lathewatch.agent.config.toml.TomlFile;
import io.lathewatch.agent.config.tools.FeatureKeys;
import io.lathewatch.agent.config.tools.JobKeys;
import io.lathewatch.agent.config.tools.SignalKeys;
import io.lathewatch.agent.config.tools.SteeringKeys;
import io.lathewatch.agent.config.tools.ToolKeys;
import io.lathewatch.agent.core.settings.JobSection;
import io.lathewatch.agent.core.settings.OffsetSettings;
import io.lathewatch.agent.core.settings.Setup;
import io.lathewatch.agent.core.settings.ToolSettings;
import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.agent.journal.JournalSettings;
import io.lathewatch.agent.mtconnect.AdapterSettings;
import io.lathewatch.agent.mtconnect.MtConnectLink;
import io.lathewatch.agent.mtconnect.SourceSettings;
import io.lathewatch.agent.plant.MqttSettings;
import io.lathewatch.agent.quality.QualitySettings;
import io.lathewatch.agent.signal.stream.SignalSettings;
import io.lathewatch.agent.web.WebSettings;
import io.lathewatch.drivers.cnc.CncLink;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.slf4j.LoggerFactory;

/** One lathe's machine file. */
public record MachineFile(
    String name,
    DisplayUnits displayUnits,
    Path dataFolder,
    SensorSettings sensor,
    SignalSettings signal,
    Optional<RelaySettings> relay,
    Optional<CncSettings> cnc,
    Optional<OffsetSettings> offsets,
    Reactions reactions,
    List<ToolSettings> tools,
    List<JobSection> jobs,
    JournalSettings journal,
    WebSettings web,
    Optional<MqttSettings> mqtt,
    QualitySettings quality,
    Optional<AdapterSettings> adapter,
    Optional<SourceSettings> cncAgent,
    List<Slip> slips) {
  private static final int VERSION = 1;
  private static final int MAX_JOBS = 2000;

  public static MachineFile read(Path file) {
    return TomlFile.read(file, MachineFile::read);
  }

  public static MachineFile read(Section top) {
    if (top.integer("version", 1, Integer.MAX_VALUE) > VERSION) {
      top.fault(
          "version",
          "is newer than this lathewatch, which reads version " + VERSION + ". Upgrade it.");
    }
    DisplayUnits units = displayUnits(top);
    top.setDisplayUnits(units);
    SensorSettings sensor = SensorSettings.read(top.section("sensor"));
    List<ToolSettings> tools = ToolKeys.read(top, sensor.mapping());
    List<Feature> features = FeatureKeys.read(top, tools);
    var offsets = optional(top, "offsets", keys -> offsets(keys, features, top.fingerprint()));
    boolean form =
        offsets.filter(given -> given.guard().form() != null).isPresent()
            || features.stream().anyMatch(feature -> feature.workpiece() != null);
    boolean steering = tools.stream().anyMatch(tool -> tool.steering().any());
    boolean byMtConnect = MtConnectKeys.isSource(top);
    MachineFile machine =
        new MachineFile(
            top.name("name", "lathe"),
            units,
            dataFolder(top),
            sensor,
            SignalKeys.read(top.section("signal")),
            optional(top, "relay", RelaySettings::read),
            byMtConnect
                ? Optional.empty()
                : optional(top, "cnc", keys -> CncSettings.read(keys, form, steering)),
            offsets,
            ReactionKeys.read(top.section("reactions")),
            tools,
            top.sections("job", MAX_JOBS).stream().map(job -> JobKeys.read(job, top)).toList(),
            JournalKeys.read(top.section("journal")),
            WebKeys.read(top.section("web")),
            optional(top, "mqtt", MqttKeys::read),
            QualityKeys.read(top, features),
            optional(top, "mtconnect", MtConnectKeys::adapter),
            byMtConnect ? optional(top, "cnc", MtConnectKeys::source) : Optional.empty(),
            List.of());
    if (machine.offsets.isEmpty() && tools.stream().anyMatch(tool -> tool.compensation() != null)) {
      top.fault(
          "offsets", "is missing; compensation needs [offsets] with max_step_um and max_total_um.");
    }
    if (machine.offsets.isPresent()
        && machine.cnc.filter(c -> top.faulty() || c.profile().hasMailbox()).isEmpty()) {
      top.fault("offsets", "needs a [cnc] table with a mailbox, to say where they go.");
    }
    SteeringKeys.check(top, tools, machine.signal);
    return machine.with(Slips.find(top, units, sensor.mapping(), tools, features));
  }

  private MachineFile with(List<Slip> found) {
    return new MachineFile(
        name,
        displayUnits,
        dataFolder,
        sensor,
        signal,
        relay,
        cnc,
        offsets,
        reactions,
        tools,
        jobs,
        journal,
        web,
        mqtt,
        quality,
        adapter,
        cncAgent,
        found);
  }

  /** Writes each slip to the log. */
  public MachineFile logSlips(Path file) {
    slips.forEach(
        slip -> LoggerFactory.getLogger(MachineFile.class).warn(slip.describe(file.toString())));
    return this;
  }

  public static Path dataFolder(Section top) {
    return top.file("data_folder", "lathewatch-data");
  }

  /** The link to the control, not yet started. */
  public Optional<CncLink> openLink(Path lockedDataFolder) {
    return cnc.map(table -> table.open(lockedDataFolder))
        .or(() -> cncAgent.map(MtConnectLink::new));
  }

  /** Empty where there is no control. */
  public Optional<String> describeLink() {
    return cnc.map(CncSettings::describe).or(() -> cncAgent.map(SourceSettings::describe));
  }

  /** Builds the tools' lookup tables. */
  public Setup setup() {
    return Setup.build(tools, jobs, offsets.orElse(null), reactions);
  }

  /** The keys and tables that differ from the other file's, and only change with a restart. */
  public List<String> needsRestartFrom(MachineFile other) {
    Map<String, Function<MachineFile, Object>> fixed =
        Map.ofEntries(
            Map.entry("name", MachineFile::name),
            Map.entry("display_units", MachineFile::displayUnits),
            Map.entry("data_folder", MachineFile::dataFolder),
            Map.entry("[sensor]", MachineFile::sensor),
            Map.entry("[signal]", MachineFile::signal),
            Map.entry("[relay]", MachineFile::relay),
            Map.entry("[cnc]", file -> List.of(file.cnc, file.cncAgent)),
            Map.entry("[mtconnect]", MachineFile::adapter),
            Map.entry("[journal]", MachineFile::journal),
            Map.entry("[web]", MachineFile::web),
            Map.entry("[mqtt]", MachineFile::mqtt),
            Map.entry("[[gauge]] or [cmm]", MachineFile::quality));
    return fixed.entrySet().stream()
        .filter(part -> !part.getValue().apply(this).equals(part.getValue().apply(other)))
        .map(Map.Entry::getKey)
        .sorted()
        .toList();
  }

  static DisplayUnits displayUnits(Section top) {
    return top.choice("display_units", List.of(DisplayUnits.values()), DisplayUnits.MM);
  }

  private static <T> Optional<T> optional(Section top, String key, Function<Section, T> reader) {
    return top.has(key) ? Optional.of(reader.apply(top.section(key))) : Optional.empty();
  }

  private static OffsetSettings offsets(Section keys, List<Feature> features, String fingerprint) {
    OffsetGuard guard =
        new OffsetGuard(
            keys.number("max_step_um", 1, 5000),
            keys.number("max_total_um", 1, 5000),
            keys.number("deadband_um", 0, 50, 0),
            keys.has("max_form_um") || keys.has("max_slope_um_per_mm")
                ? new OffsetGuard.FormLimits(
                    keys.number("max_form_um", 1, 1000),
                    keys.number("max_slope_um_per_mm", 0.01, 50))
                : null);
    return new OffsetSettings(
        keys.flag("armed", false),
        guard,
        keys.integer("probe_tool", 1, ToolKeys.LAST_TOOL, 0),
        features,
        fingerprint);
  }
}
