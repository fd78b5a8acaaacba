package io.lathewatch.agent.config.devices;

import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.drivers.dynamometer.Dynamometer;
import io.lathewatch.drivers.dynamometer.RawUnit;
import io.lathewatch.drivers.dynamometer.Scales;
import io.lathewatch.drivers.dynamometer.SensorMapping;
import io.lathewatch.drivers.dynamometer.Span;
import io.lathewatch.drivers.text.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** The keys of [sensor] that turn raw channels into forces. */
final class MappingKeys {
  private static final List<String> FORCES = List.of("fc", "ff", "fp");
  private static final List<String> AXES = List.of("fx", "fy", "fz");
  private static final List<String> BY_AXIS =
      List.of(
          "channels", "dynamometer", "pc_per_n", "n_per_v", "pc_per_v", "n_per_count", "range_n");
  private static final List<Integer> LIST_SIZES = List.of(1, 3, 8);

  private record Signed(double sign, String name) {
    static Signed parse(String text) {
      String bare = text.strip().replace('−', '-');
      return new Signed(bare.startsWith("-") ? -1 : 1, bare.replaceFirst("^[-+]\\s*", ""));
    }

    boolean leftOut() {
      return name.isEmpty();
    }

    int axis() {
      return AXES.indexOf(name.toLowerCase(Locale.ROOT));
    }
  }

  private MappingKeys() {}

  static SensorMapping read(Section sensor) {
    List<String> channels = channels(sensor);
    Scales scales = scales(sensor);
    if (sensor.has("matrix")) {
      return new SensorMapping(channels, matrix(sensor), scales);
    }
    List<Signed> forces = forces(sensor);
    if (forces.stream().allMatch(force -> force.leftOut() || force.axis() >= 0)) {
      return new SensorMapping(
          channels, forces.stream().map(f -> row(f.axis(), f.sign())).toList(), scales);
    }
    return new SensorMapping(
        namedChannels(sensor, forces),
        IntStream.range(0, 3)
            .mapToObj(i -> row(forces.get(i).leftOut() ? -1 : i, forces.get(i).sign()))
            .toList(),
        scales);
  }

  /** A tool's rows Fc, Ff and Fp, over the same columns as the sensor's matrix. */
  static List<List<Double>> toolMatrix(Section tool, List<String> channels) {
    if (tool.has("matrix")) {
      return matrix(tool);
    }
    List<Signed> forces = forces(tool);
    return IntStream.range(0, 3)
        .mapToObj(
            i -> row(column(tool, FORCES.get(i), forces.get(i), channels), forces.get(i).sign()))
        .toList();
  }

  private static int column(Section tool, String key, Signed force, List<String> channels) {
    int column =
        IntStream.range(0, channels.size() == 3 ? 3 : 0)
            .filter(i -> !force.leftOut() && channels.get(i).equalsIgnoreCase(force.name()))
            .findFirst()
            .orElse(force.axis());
    if (column < 0 && !force.leftOut()) {
      tool.fault(key, "must name an axis as [sensor] does, with or without a minus sign.");
    }
    return column;
  }

  /** Any force may be left out, but not all. */
  private static List<Signed> forces(Section sensor) {
    boolean any = FORCES.stream().anyMatch(sensor::has);
    List<Signed> forces =
        FORCES.stream()
            .map(key -> Signed.parse(sensor.has(key) || !any ? sensor.text(key) : ""))
            .toList();
    List<String> names = forces.stream().filter(f -> !f.leftOut()).map(Signed::name).toList();
    if (!sensor.faulty() && (names.isEmpty() || !distinct(names))) {
      sensor.fault(
          "fc",
          "is %s, ff is %s and fp is %s, but each needs an axis of its own."
              .formatted(forces.stream().map(force -> TextFile.quote(force.name())).toArray()));
    }
    return forces;
  }

  /** Where the forces name channels of the stream, nothing says which of them is which axis. */
  private static List<String> namedChannels(Section sensor, List<Signed> forces) {
    for (int i = 0; i < forces.size(); i++) {
      Signed force = forces.get(i);
      if (force.axis() < 0 && !force.name().isEmpty() && BY_AXIS.stream().anyMatch(sensor::has)) {
        sensor.fault(
            FORCES.get(i),
            "must be Fx, Fy or Fz, with or without a minus sign. The stream's own names go in"
                + " channels.");
      }
    }
    return forces.stream().map(Signed::name).toList();
  }

  private static List<Double> row(int column, double sign) {
    return IntStream.range(0, 3).mapToObj(i -> i == column ? sign : 0.0).toList();
  }

  private static List<List<Double>> matrix(Section sensor) {
    FORCES.stream()
        .filter(sensor::has)
        .forEach(key -> sensor.fault(key, "cannot stand beside matrix; remove one of them."));
    List<List<Double>> rows = sensor.rows("matrix");
    if (rows.size() != 3 || rows.stream().anyMatch(row -> row.size() != 3)) {
      sensor.fault("matrix", "must have three rows (Fc, Ff, Fp) of three numbers (Fx, Fy, Fz).");
    } else if (Math.abs(determinant(rows)) < 1e-6) {
      sensor.fault("matrix", "is singular: it does not give three independent forces.");
    }
    return rows;
  }

  private static double determinant(List<List<Double>> m) {
    double sum = 0;
    for (int i = 0; i < 3; i++) {
      int j = (i + 1) % 3;
      int k = (i + 2) % 3;
      sum +=
          m.get(0).get(i) * (m.get(1).get(j) * m.get(2).get(k) - m.get(1).get(k) * m.get(2).get(j));
    }
    return sum;
  }

  private static List<String> channels(Section sensor) {
    if (!sensor.has("channels")) {
      return List.of();
    }
    List<String> names = sensor.texts("channels");
    if ((names.size() != 3 && names.size() != 8) || !distinct(names)) {
      sensor.fault(
          "channels",
          "must name three different channels, for Fx, Fy, Fz, or eight, for "
              + String.join(", ", SensorMapping.EIGHT)
              + ".");
    }
    return names;
  }

  static boolean distinct(List<String> names) {
    return names.stream()
            .filter(n -> !n.isBlank())
            .map(n -> n.toLowerCase(Locale.ROOT))
            .distinct()
            .count()
        == names.size();
  }

  private static Scales scales(Section sensor) {
    Optional<Dynamometer> preset = option(sensor, "dynamometer", Dynamometer.values());
    if (sensor.has("n_per_v") && sensor.has("pc_per_v")) {
      sensor.fault("pc_per_v", "cannot stand beside n_per_v; remove one of them.");
    }
    return new Scales(
        option(sensor, "unit", RawUnit.values()),
        sensor.has("pc_per_n")
            ? factors(sensor, "pc_per_n")
            : preset.map(Dynamometer::pcPerN).orElse(List.of()),
        factors(sensor, "n_per_v"),
        factors(sensor, "pc_per_v"),
        factors(sensor, "n_per_count"),
        sensor.has("range_n") ? ranges(sensor) : preset.map(Dynamometer::rangeN).orElse(List.of()),
        sensor.has("clip_raw")
            ? Optional.of(span(sensor, "clip_raw", sensor.numbers("clip_raw")))
            : Optional.empty());
  }

  private static <T> Optional<T> option(Section sensor, String key, T[] options) {
    return sensor.has(key) ? Optional.of(sensor.choice(key, List.of(options))) : Optional.empty();
  }

  private static List<Double> factors(Section sensor, String key) {
    if (!sensor.has(key)) {
      return List.of();
    }
    List<Double> values = sensor.numbers(key);
    if (!LIST_SIZES.contains(values.size()) || values.stream().anyMatch(v -> v == 0)) {
      sensor.fault(key, "must list 1, 3 or 8 numbers, none of them zero, such as [100, 100, 200].");
    }
    return values;
  }

  private static List<Span> ranges(Section sensor) {
    List<Span> spans = new ArrayList<>();
    sensor.rows("range_n").forEach(pair -> spans.add(span(sensor, "range_n", pair)));
    if (!LIST_SIZES.contains(spans.size())) {
      sensor.fault("range_n", "must list 1, 3 or 8 pairs, such as [[-5000, 5000]].");
    }
    return List.copyOf(spans);
  }

  private static Span span(Section sensor, String key, List<Double> pair) {
    if (pair.size() != 2 || pair.get(0) >= pair.get(1)) {
      sensor.fault(key, "must give a lowest and a highest value, such as [-5, 5].");
      return Span.UNLIMITED;
    }
    return new Span(pair.get(0), pair.get(1));
  }
}
