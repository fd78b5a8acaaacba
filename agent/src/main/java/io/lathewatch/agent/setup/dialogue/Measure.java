package io.lathewatch.agent.setup.dialogue;

import io.lathewatch.agent.config.toml.InchTwin;
import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.drivers.BadInputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A quantity that is typed in metric or in inch units. Its values in the code are metric. */
public enum Measure {
  LENGTH("mm", "mm", "in"),
  FINE("um", "µm", "thou"),
  SPEED("m_min", "m/min", "sfm"),
  STIFFNESS("n_per_um", "N/µm", "lbf/thou"),
  FORCE("n", "N", "lbf"),
  MASS("kg", "kg", "lb", new InchTwin("lb", 0.45359237));

  private static final Pattern WITH_UNIT = Pattern.compile("(.*?[\\d.]) *([^\\d. ]*)");

  private final String metricSuffix;
  private final String metricUnit;
  private final String inchUnit;
  private final String inchSuffix;
  private final double metricPerInchUnit;

  Measure(String metricSuffix, String metricUnit, String inchUnit) {
    this(metricSuffix, metricUnit, inchUnit, InchTwin.of(metricSuffix).orElseThrow());
  }

  Measure(String metricSuffix, String metricUnit, String inchUnit, InchTwin twin) {
    this.metricSuffix = metricSuffix;
    this.metricUnit = metricUnit;
    this.inchUnit = inchUnit;
    inchSuffix = twin.key();
    metricPerInchUnit = twin.metricPerUnit();
  }

  /** The machine file's key, such as {@code length_in}. */
  public String key(String stem, DisplayUnits units) {
    return stem + "_" + (units == DisplayUnits.INCH ? inchSuffix : metricSuffix);
  }

  public String unit(DisplayUnits units) {
    return units == DisplayUnits.INCH ? inchUnit : metricUnit;
  }

  /** What one of these units is in the metric one. */
  public double factor(DisplayUnits units) {
    return units == DisplayUnits.INCH ? metricPerInchUnit : 1;
  }

  /** With its unit, to so many digits. */
  public String show(double metric, DisplayUnits units, int digits) {
    return BigDecimal.valueOf(metric / factor(units))
            .round(new MathContext(digits))
            .stripTrailingZeros()
            .toPlainString()
        + " "
        + unit(units);
  }

  /** A number in the given units, unless it names the other. */
  public double parse(String typed, DisplayUnits units) {
    Matcher parts = WITH_UNIT.matcher(typed);
    if (!parts.matches()) {
      return TypedNumber.parse(typed);
    }
    String unit =
        parts.group(2).replaceFirst("(?i)^(inch(es)?|[\"″”])$", "in").replaceAll("[μu]m", "µm");
    DisplayUnits named =
        unit.isEmpty()
            ? units
            : Stream.of(DisplayUnits.values())
                .filter(one -> unit(one).equalsIgnoreCase(unit))
                .findFirst()
                .orElseThrow(() -> new BadInputException("Give a number in " + unit(units) + "."));
    return TypedNumber.parse(parts.group(1)) * factor(named);
  }
}
