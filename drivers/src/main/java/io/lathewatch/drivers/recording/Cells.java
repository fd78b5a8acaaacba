package io.lathewatch.drivers.recording;

import io.lathewatch.drivers.text.Numbers;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells the rows of a recording from the text around them. */
final class Cells {
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:\\d[-./\\d]{5,9}[ T]+)?(?:(\\d{1,3}):)?(\\d\\d?):(\\d\\d(?:[.,]\\d{1,20})?)"
              + "(?:Z|[-+]\\d\\d:?\\d\\d)?");
  private static final Pattern DATE = Pattern.compile("\\d{1,4}([-./])\\d\\d?\\1\\d{1,4}");
  private static final Pattern NOT_FINITE = Pattern.compile("(?i)[-+]?(nan|inf|infinity|∞)");

  private Cells() {}

  static boolean isNumeric(String cell) {
    return Numbers.isNumber(cell) || isNotFinite(cell);
  }

  static boolean isNotFinite(String cell) {
    return NOT_FINITE.matcher(cell).matches();
  }

  /** Seconds since midnight for a time such as 10:15:02.001, with or without a date; else NaN. */
  static double clockS(String cell) {
    Matcher clock = CLOCK.matcher(cell);
    if (!clock.matches()) {
      return Double.NaN;
    }
    return 3600.0 * Integer.parseInt(Objects.requireNonNullElse(clock.group(1), "0"))
        + 60.0 * Integer.parseInt(clock.group(2))
        + Double.parseDouble(clock.group(3).replace(',', '.'));
  }

  static boolean isValue(String cell) {
    return isNumeric(cell) || !Double.isNaN(clockS(cell)) || DATE.matcher(cell).matches();
  }

  /** The share of values among the filled cells; 0 for a line that starts with text. */
  static double valueShare(List<String> cells) {
    int filled = 0;
    int values = 0;
    for (String cell : cells) {
      if (!cell.isEmpty()) {
        filled++;
        values += isValue(cell) ? 1 : 0;
        if (values == 0) {
          return 0;
        }
      }
    }
    return filled == 0 ? 0 : (double) values / filled;
  }

  static boolean isRow(List<String> cells) {
    return valueShare(cells) > 0.4;
  }

  static String at(List<String> cells, int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }
}
