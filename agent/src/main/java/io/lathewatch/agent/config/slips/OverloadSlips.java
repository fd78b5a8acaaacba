package io.lathewatch.agent.config.slips;

import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.agent.signal.stream.SignalSettings;
import io.lathewatch.drivers.dynamometer.Scales;
import io.lathewatch.drivers.dynamometer.SensorMapping;
import io.lathewatch.drivers.dynamometer.Span;
import io.lathewatch.drivers.force.ChannelMapping;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An overload limit that protects nothing. */
public final class OverloadSlips {
  private static final String KEY = "overload_n";
  private static final double AMPLIFIER_V = 10;
  private static final List<UsualRange> LIMITS =
      Stream.of(KEY, "collision_n")
          .map(key -> new UsualRange(key, 20, 100_000, UsualRange.FOR_N))
          .toList();

  private OverloadSlips() {}

  static void check(Section top, ChannelMapping mapping) {
    Section signal = top.section("signal");
    List<Section> tools = top.sections("tool");
    if (!signal.has(KEY) && (tools.isEmpty() || !tools.stream().allMatch(tool -> tool.has(KEY)))) {
      signal.slip(
          KEY,
          "is not set in [signal], so only a force above %.0f N is an overload. Set it to the force at which the tool, the bar or the chuck is in danger."
              .formatted(SignalSettings.DEFAULT.overloadN()));
    }
    double reachN = reachN(mapping);
    for (Section table : Stream.concat(Stream.of(signal), tools.stream()).toList()) {
      LIMITS.forEach(limit -> limit.check(table));
      table
          .given(KEY)
          .filter(limitN -> limitN > reachN)
          .ifPresent(
              limitN ->
                  table.slip(
                      KEY,
                      "is %s, but the sensor's range ends at %s, so the signal clips before the alarm comes. Set it below that."
                          .formatted(table.shown(KEY, limitN), table.shown(KEY, reachN))));
    }
  }

  /** Of the axis that carries most of Fc, or of the first force that is measured. */
  public static double reachN(ChannelMapping mapping) {
    if (!(mapping instanceof SensorMapping sensor)) {
      return Double.POSITIVE_INFINITY;
    }
    List<Double> row =
        sensor.matrix().stream()
            .filter(shares -> shares.stream().anyMatch(share -> share != 0))
            .findFirst()
            .orElseThrow();
    int axis =
        IntStream.range(0, 3)
            .boxed()
            .max(Comparator.comparingDouble(i -> Math.abs(row.get(i))))
            .orElseThrow();
    Scales scales = sensor.scales();
    boolean eight =
        Stream.of(sensor.channels(), scales.rangeN(), scales.nPerV(), scales.pcPerV())
            .anyMatch(list -> list.size() == 8);
    double volts = scales.clipRaw().map(OverloadSlips::end).orElse(AMPLIFIER_V);
    Optional<Double> nPerV =
        of(scales.nPerV(), axis)
            .or(
                () ->
                    of(scales.pcPerV(), axis)
                        .flatMap(pc -> of(scales.pcPerN(), axis).map(pcPerN -> pc / pcPerN)));
    double channelN =
        Math.min(
            of(scales.rangeN(), axis).map(OverloadSlips::end).orElse(Double.POSITIVE_INFINITY),
            nPerV.map(scale -> Math.abs(scale) * volts).orElse(Double.POSITIVE_INFINITY));
    // Of eight channels, two add up to Fx, two to Fy and four to Fz.
    return channelN * (eight ? (axis == 2 ? 4 : 2) : 1);
  }

  private static <T> Optional<T> of(List<T> values, int axis) {
    return values.isEmpty()
        ? Optional.empty()
        : Optional.of(values.get(values.size() == 8 ? 2 * axis : axis % values.size()));
  }

  private static double end(Span span) {
    return Math.max(-span.low(), span.high());
  }
}
