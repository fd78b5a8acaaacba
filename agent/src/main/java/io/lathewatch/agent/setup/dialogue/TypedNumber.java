package io.lathewatch.agent.setup.dialogue;

import io.lathewatch.drivers.BadInputException;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A number as it is typed in a shop: 0.5, .5, 0,5, 1/2 or 1 1/2. */
public final class TypedNumber {
  private static final Pattern FRACTION =
      Pattern.compile("(?:(\\d{1,4})[ -])?(\\d{1,3})/([1-9]\\d{0,2})");

  private TypedNumber() {}

  public static double parse(String typed) {
    String text = typed.strip().replace('−', '-');
    Matcher fraction = FRACTION.matcher(text);
    if (fraction.matches()) {
      return (fraction.group(1) == null ? 0 : Integer.parseInt(fraction.group(1)))
          + Double.parseDouble(fraction.group(2)) / Double.parseDouble(fraction.group(3));
    }
    if (text.matches("[-+]?[1-9]\\d{0,2},\\d{3}")) {
      throw new BadInputException(
          "That comma may part thousands or decimals. Write "
              + text.replace(",", "")
              + " or "
              + text.replace(',', '.')
              + ".");
    }
    if (!text.matches("[-+]?(\\d{1,9}([.,]\\d{0,12})?|[.,]\\d{1,12})")) {
      throw new BadInputException("Give a number, such as 12.5.");
    }
    return Double.parseDouble(text.replace(',', '.'));
  }

  public static double within(
      double value, double least, double most, DoubleFunction<String> shown) {
    if (value < least || value > most) {
      throw new BadInputException(
          "It must be from %s to %s.".formatted(shown.apply(least), shown.apply(most)));
    }
    return value;
  }

  public static long whole(String typed, long least, long most) {
    if (!typed.matches("\\d{1,9}")
        || Long.parseLong(typed) < least
        || Long.parseLong(typed) > most) {
      throw new BadInputException("Give a whole number from %d to %d.".formatted(least, most));
    }
    return Long.parseLong(typed);
  }

  /** Parted by blanks, or by a comma or a semicolon and a blank. */
  public static List<Double> list(String typed) {
    return Stream.of(typed.split("[,;]? +|;", -1)).map(TypedNumber::parse).toList();
  }
}
