package io.lathewatch.agent.predict;

import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.Limits;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One prediction: named numbers in the order shown, which are also its JSON fields. */
public final class PredictedPoint {
  private final Map<String, Double> numbers = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private boolean inRange = true;

  PredictedPoint put(String name, double value) {
    // Adding zero turns -0.0 into 0.0.
    numbers.put(name, value + 0.0);
    return this;
  }

  PredictedPoint put(String suffix, Forces forces) {
    return put("fc" + suffix, forces.fcN())
        .put("ff" + suffix, forces.ffN())
        .put("fp" + suffix, forces.fpN());
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  void outOfRange(String why) {
    inRange = false;
    warn(why);
  }

  public Map<String, Object> json() {
    Map<String, Object> fields = new LinkedHashMap<>(numbers);
    fields.replaceAll((name, value) -> Double.isFinite((Double) value) ? value : null);
    fields.put("in_range", inRange);
    fields.put("warnings", warnings);
    return fields;
  }

  public void print(PrintWriter out) {
    numbers.forEach(
        (name, value) ->
            out.printf("%-22s %s%n", name, Double.isNaN(value) ? "unknown" : shown(value)));
    out.printf("%-22s %s%n", "in_range", inRange);
    warnings.forEach(warning -> out.println("Warning: " + warning));
  }

  /** Only the first warning is given in full, since a sweep repeats it with other numbers. */
  public static void printCsv(List<PredictedPoint> points, PrintWriter out, PrintWriter err) {
    out.println(String.join(",", points.get(0).numbers.keySet()) + ",in_range");
    for (PredictedPoint point : points) {
      point.numbers.values().forEach(value -> out.print(shown(value) + ","));
      out.println(point.inRange);
    }
    List<PredictedPoint> warned = points.stream().filter(p -> !p.warnings.isEmpty()).toList();
    if (!warned.isEmpty()) {
      err.printf(
          "%d of %d points have warnings. The first: %s%n",
          warned.size(), points.size(), warned.get(0).warnings.get(0));
    }
  }

  private static String shown(double value) {
    return Double.isNaN(value) ? "" : Limits.plain(Math.abs(value) < 1e-9 ? 0 : value);
  }
}
