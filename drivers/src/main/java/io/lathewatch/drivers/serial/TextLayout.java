package io.lathewatch.drivers.serial;

import io.lathewatch.drivers.force.Channel;
import io.lathewatch.drivers.force.StreamFormat;
import java.util.List;
import java.util.Map;

/**
 * What each number of a line means.
 *
 * @param columns channel names, {@link #SKIP}, and at most one key of {@link #SECONDS_PER_TICK}
 */
public record TextLayout(List<String> columns, double rateHz) {
  public static final String SKIP = "-";
  public static final Map<String, Double> SECONDS_PER_TICK =
      Map.of("time_s", 1.0, "time_ms", 1e-3, "time_us", 1e-6);

  public List<String> channels() {
    return columns.stream()
        .filter(name -> !name.equals(SKIP) && !SECONDS_PER_TICK.containsKey(name))
        .toList();
  }

  public List<String> timeColumns() {
    return columns.stream().filter(SECONDS_PER_TICK::containsKey).toList();
  }

  StreamFormat format() {
    return new StreamFormat(
        channels().stream().map(name -> new Channel(name, "")).toList(), rateHz);
  }
}
