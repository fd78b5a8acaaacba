package io.lathewatch.agent.config.slips;

import io.lathewatch.agent.config.toml.InchTwin;
import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.agent.config.toml.Spelling;
import io.lathewatch.agent.event.DisplayUnits;
import java.util.List;
import java.util.stream.Collectors;

/**
 * What shops use for one key. A number outside it is a slip where it would lie inside in another
 * unit. So 3 GPa passes as a plastic, while 30 GPa is taken for steel in Mpsi.
 *
 * @param least in the metric key's unit, as is {@code most}
 */
record UsualRange(String key, double least, double most, List<Unit> units) {
  /** A unit, and its size in that of the metric key. */
  record Unit(String name, double size) {}

  static final List<Unit> FOR_MM =
      List.of(new Unit("mm", 1), new Unit("inches", DisplayUnits.MM_PER_INCH));
  static final List<Unit> FOR_UM =
      List.of(
          new Unit("µm", 1),
          new Unit("thou", DisplayUnits.MM_PER_INCH),
          new Unit("mm", 1000),
          new Unit("inches", 25_400));
  static final List<Unit> FOR_GPA = List.of(new Unit("GPa", 1), new Unit("Mpsi", 6.894757));
  static final List<Unit> FOR_N = List.of(new Unit("N", 1), new Unit("kN", 1000));

  void check(Section table) {
    table.given(key).ifPresent(metric -> check(table, metric));
  }

  private void check(Section table, double metric) {
    double typed = Double.parseDouble(table.shown(key, metric));
    String advice =
        fitting(metric, typed).stream()
            .map(
                unit ->
                    " If that is in %s, write %s."
                        .formatted(unit.name(), rewritten(table, typed * unit.size(), typed)))
            .collect(Collectors.joining());
    if (!advice.isEmpty()) {
      table.slip(
          key,
          "is %s, which is unusually %s.%s"
              .formatted(Spelling.rounded(typed), metric < least ? "small" : "large", advice));
    }
  }

  /** The units in which an unusual number, as it was typed, would be a usual one. */
  List<Unit> fitting(double metric, double typed) {
    return holds(metric)
        ? List.of()
        : units.stream().filter(unit -> holds(typed * unit.size())).limit(2).toList();
  }

  private boolean holds(double metric) {
    return metric >= least && metric <= most;
  }

  /** The same number under the other twin, if that will do; else another number. */
  private String rewritten(Section table, double meant, double typed) {
    InchTwin twin = InchTwin.of(key).orElseThrow();
    if (meant == typed || Math.abs(twin.toMetric(typed) / meant - 1) < 1e-4) {
      return (meant == typed ? key : twin.key()) + " = " + Spelling.rounded(typed);
    }
    return table.spelled(key) + " = " + table.shown(key, meant);
  }
}
