package io.lathewatch.agent.config.toml;

import io.lathewatch.agent.event.DisplayUnits;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The same key in inch units: each metric unit in its name is replaced by its inch fellow.
 *
 * @param metricPerUnit what one of the twin's units is in the metric key's unit
 */
public record InchTwin(String key, double metricPerUnit) {
  private record Unit(Pattern metric, String inch, double metricPerInch) {
    Unit(String metric, String inch, double metricPerInch) {
      this(Pattern.compile("(?<=^|_)(per_)?" + metric + "(?=$|_per_)"), inch, metricPerInch);
    }
  }

  private static final List<Unit> UNITS =
      List.of(
          new Unit("mm", "in", DisplayUnits.MM_PER_INCH),
          new Unit("um", "thou", DisplayUnits.MM_PER_INCH),
          new Unit("n", "lbf", 4.4482216152605),
          new Unit("gpa", "mpsi", 6.894757293168),
          new Unit("m_min", "sfm", 0.3048));

  /** Empty for a key whose name has no metric unit. */
  public static Optional<InchTwin> of(String metricKey) {
    String key = metricKey;
    double factor = 1;
    for (Unit unit : UNITS) {
      Matcher word = unit.metric().matcher(key);
      if (word.find()) {
        factor *= word.group(1) == null ? unit.metricPerInch() : 1 / unit.metricPerInch();
        key = word.replaceFirst("$1" + unit.inch());
      }
    }
    return key.equals(metricKey) ? Optional.empty() : Optional.of(new InchTwin(key, factor));
  }

  /** To 14 digits, so that 2.001 in is 50.8254 mm, and 3 in is 76.2. */
  public double toMetric(double value) {
    double metric = value * metricPerUnit;
    return Double.isFinite(metric)
        ? BigDecimal.valueOf(metric).round(new MathContext(14)).doubleValue()
        : metric;
  }

  /** A metric bound in this unit, to four digits. */
  double bound(double metric, RoundingMode inward) {
    return BigDecimal.valueOf(metric / metricPerUnit)
        .round(new MathContext(14))
        .round(new MathContext(4, inward))
        .doubleValue();
  }
}
