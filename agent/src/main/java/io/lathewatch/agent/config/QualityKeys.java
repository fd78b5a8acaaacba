package io.lathewatch.agent.config;

import io.lathewatch.agent.compensation.feature.Feature;
import io.lathewatch.agent.config.devices.WireKeys;
import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.agent.quality.QualitySettings;
import io.lathewatch.agent.quality.cmm.CmmSettings;
import io.lathewatch.agent.quality.gauge.GaugeSettings;
import io.lathewatch.agent.quality.gauge.GaugeType;
import io.lathewatch.agent.quality.gauge.LengthUnit;
import io.lathewatch.drivers.serial.SerialLine;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** The machine file's {@code [[gauge]]} tables and its {@code [cmm]}. */
final class QualityKeys {
  private static final int MOST_GAUGES = 32;
  private static final String NAME = "\\S([^\\p{Cc}\\p{Zl}\\p{Zp}]{0,38}\\S)?";

  /** What a feature is called that no {@code [[feature]]} describes. */
  private static final String UNDECLARED = "T\\d+ \\d+\\.\\d{3}";

  private QualityKeys() {}

  static QualitySettings read(Section top, List<Feature> features) {
    LengthUnit typed =
        MachineFile.displayUnits(top) == DisplayUnits.INCH ? LengthUnit.INCH : LengthUnit.MM;
    List<GaugeSettings> gauges = new ArrayList<>();
    for (Section keys : top.sections("gauge", MOST_GAUGES)) {
      GaugeSettings gauge = gauge(keys, features, typed);
      gauges.forEach(other -> keepApart(keys, gauge, other));
      gauges.add(gauge);
    }
    return new QualitySettings(
        List.copyOf(gauges), top.has("cmm") ? cmm(top.section("cmm"), features) : null);
  }

  private static GaugeSettings gauge(Section keys, List<Feature> features, LengthUnit typed) {
    String name = keys.text("name");
    if (keys.has("name") && !name.matches(NAME)) {
      keys.fault("name", "must be 1 to 40 characters on one line.");
    }
    GaugeType type = keys.choice("type", List.of(GaugeType.values()));
    String pattern = type == GaugeType.PATTERN ? pattern(keys) : type.reading();
    boolean keyboard = type == GaugeType.KEYBOARD;
    if (keys.has("master_mm")
        && !keys.has("unit")
        && (keyboard || !GaugeSettings.hasGroup(pattern, "unit"))) {
      keys.fault(
          "unit", "is needed with master_mm: a small reading in inch would pass for one in mm.");
    }
    int channel = 0;
    if (GaugeSettings.hasGroup(pattern, "channel")) {
      channel =
          type == GaugeType.U_WAVE
              ? keys.integer("channel", 0, 99_999)
              : keys.integer("channel", 0, 99_999, 1);
    }
    return new GaugeSettings(
        name,
        type,
        feature(keys, "feature", features),
        keyboard ? null : WireKeys.serial(keys, type.baud(), type.framing()),
        pattern,
        keyboard ? "" : keys.text("request", type.request()),
        channel,
        unit(keys, keyboard ? typed : LengthUnit.MM),
        keys.number("master_mm", 0.5, 5000, 0),
        keys.choice("order", List.of(GaugeSettings.Order.values()), GaugeSettings.Order.NAMED));
  }

  private static String pattern(Section keys) {
    String pattern = keys.text("pattern");
    try {
      if (!GaugeSettings.hasGroup(Pattern.compile(pattern).pattern(), "value")
          && keys.has("pattern")) {
        keys.fault("pattern", "must mark the reading, as in 'MW (?<value>[-+][0-9.]+)'.");
      }
    } catch (PatternSyntaxException e) {
      keys.fault("pattern", "is not a regular expression: " + e.getDescription() + ".");
    }
    return pattern;
  }

  private static void keepApart(Section keys, GaugeSettings gauge, GaugeSettings other) {
    SerialLine port = gauge.port();
    if (gauge.name().equals(other.name())) {
      keys.fault("name", "is another gauge's too.");
    }
    if (port != null
        && other.port() != null
        && port.path().equals(other.port().path())
        && (!port.equals(other.port())
            || gauge.type() != other.type()
            || gauge.channel() == other.channel())) {
      keys.fault(
          "device",
          "is another gauge's too. Gauges on one port need the same type, baud and framing, and each its own channel.");
    }
  }

  private static String feature(Section keys, String key, List<Feature> features) {
    String name = keys.text(key);
    List<String> names = features.stream().map(Feature::name).toList();
    if (keys.has(key) && !names.contains(name) && !name.matches(UNDECLARED)) {
      keys.fault(
          key,
          "must name a [[feature]]%s, or a tool and a target as in \"T1 50.000\"."
              .formatted(names.isEmpty() ? "" : " (" + String.join(", ", names) + ")"));
    }
    return name;
  }

  private static LengthUnit unit(Section keys, LengthUnit usual) {
    return keys.choice("unit", List.of(LengthUnit.values()), usual);
  }

  private static CmmSettings cmm(Section keys, List<Feature> features) {
    Section names = keys.section("features");
    Map<String, String> own = new HashMap<>();
    for (String theirs : names.keys()) {
      String feature = feature(names, theirs, features);
      if (own.containsValue(feature)) {
        names.fault(
            theirs, "is a second name for " + feature + "; one result would replace the other.");
      }
      own.put(theirs, feature);
    }
    return new CmmSettings(
        keys.file("folder"),
        keys.number("settle_s", 0.1, 600, 5),
        unit(keys, LengthUnit.MM),
        keys.text("serial_column", ""),
        keys.text("feature_column", ""),
        keys.text("size_column", ""),
        Map.copyOf(own));
  }
}
