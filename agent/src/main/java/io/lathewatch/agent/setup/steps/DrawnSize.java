package io.lathewatch.agent.setup.steps;

import io.lathewatch.agent.compensation.feature.IsoFit;
import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.drivers.BadInputException;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A diameter as a drawing gives it: an ISO fit, two limits, or a size with its deviations.
 *
 * @param fit as the machine file spells it; null where there are limits
 * @param limits the smallest and the largest, in the units that were typed in
 */
record DrawnSize(@Nullable String fit, List<Double> limits) {
  private static final String NUMBER = "(\\d*[.,]?\\d+)";
  private static final String SIGNED = "([-+]?\\d*[.,]?\\d+)";
  private static final Pattern FIT =
      Pattern.compile(NUMBER + " *(mm|in\\.?|inch|[\"″”])? *([A-Za-z]{1,2} *\\d{1,2})");
  private static final Pattern BOTH_WAYS = Pattern.compile(NUMBER + " *(?:±|\\+/?-) *" + NUMBER);
  private static final Pattern DEVIATIONS =
      Pattern.compile(NUMBER + "(?: +|(?=[-+]))" + SIGNED + "(?: */ *| +|(?=[-+]))" + SIGNED);
  private static final Pattern LIMITS = Pattern.compile(NUMBER + "(?: *(?:/|-|to) *| +)" + NUMBER);

  static DrawnSize parse(String typed, DisplayUnits units) {
    String text = typed.replaceFirst("^[Øø⌀] *", "").replaceAll("[−–]", "-");
    Matcher fit = FIT.matcher(text);
    if (fit.matches() && !fit.group(3).startsWith("to")) {
      if (fit.group(2) == null && units == DisplayUnits.INCH) {
        throw new BadInputException(
            "Say which unit a fit's size has: \"%1$s in %2$s\" or \"%1$s mm %2$s\"."
                .formatted(fit.group(1), fit.group(3)));
      }
      String spelled =
          fit.group(1)
              + (fit.group(2) == null ? " " : fit.group(2).equals("mm") ? " mm " : " in ")
              + fit.group(3);
      IsoFit.parse(spelled);
      return new DrawnSize(spelled, List.of());
    }
    Matcher both = BOTH_WAYS.matcher(text);
    if (both.matches()) {
      return between(
          number(both, 1).subtract(number(both, 2)), number(both, 1).add(number(both, 2)));
    }
    Matcher limits = LIMITS.matcher(text);
    if (limits.matches()) {
      return between(number(limits, 1), number(limits, 2));
    }
    Matcher deviations = DEVIATIONS.matcher(text);
    if (deviations.matches()
        && signedOrZero(deviations.group(2))
        && signedOrZero(deviations.group(3))) {
      return between(
          number(deviations, 1).add(number(deviations, 2)),
          number(deviations, 1).add(number(deviations, 3)));
    }
    throw unclear(units == DisplayUnits.INCH);
  }

  private static boolean signedOrZero(String deviation) {
    return deviation.matches("[-+].*|[0.,]+");
  }

  /** No diameter has a thousands' comma. */
  private static BigDecimal number(Matcher parts, int group) {
    return new BigDecimal(parts.group(group).replace(',', '.'));
  }

  private static DrawnSize between(BigDecimal one, BigDecimal other) {
    double low = one.min(other).doubleValue();
    double high = one.max(other).doubleValue();
    if (low >= high || low < 0.8 * high) {
      throw new BadInputException(
          "Those are not the two limits of one diameter. With one deviation, give the other too, as in 50 -0.025 0.");
    }
    return new DrawnSize(null, List.of(low, high));
  }

  private static BadInputException unclear(boolean inch) {
    return new BadInputException(
        inch
            ? "Write it as 2 in H7, 2.0000/2.0010, 2 +0.001 -0 or 2 +-0.0005."
            : "Write it as 50 H7, 50.000/50.025, 50 +0.025 -0 or 50 +-0.01.");
  }
}
