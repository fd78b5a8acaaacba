package io.lathewatch.drivers.recording;

import io.lathewatch.drivers.text.DecimalMark;
import io.lathewatch.drivers.text.LineReader;
import io.lathewatch.drivers.text.Separator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Parses the ordinary row in place, with no allocation. It gives up on anything else, such as a
 * thousands separator or a missing cell, and leaves that line to {@link RowReader}.
 */
final class PlainRow {
  static final int GAVE_UP = -1;
  private static final int MAX_POWER = 60;
  private static final int LONG_DIGITS = 18;
  private static final double[] POWERS_OF_TEN =
      IntStream.rangeClosed(0, MAX_POWER).mapToDouble(n -> Math.pow(10, n)).toArray();

  private final boolean[] wanted;
  private final double[] values;
  private final int width;
  private final byte separator;
  private final boolean spaced;
  private int mark = Integer.MIN_VALUE;

  /**
   * Fills the values of the wanted columns.
   *
   * @param wanted reaches to the last wanted column
   * @param width the most cells that a row may have
   */
  PlainRow(Separator separator, boolean[] wanted, int width, double[] values) {
    this.separator = (byte) separator.character();
    spaced = separator == Separator.SPACES;
    this.wanted = wanted;
    this.width = width;
    this.values = values;
  }

  /** Until the mark is known, only whole numbers are read here. */
  void mark(@Nullable DecimalMark known) {
    boolean usable = known != null && known.character() != separator;
    mark = known != null && usable ? known.character() : Integer.MIN_VALUE;
  }

  /** Gives the place of the line's end. The line's CR or LF stops every loop. */
  int parse(byte[] line, int start) {
    int at = start;
    for (int column = 0; column < wanted.length; column++) {
      at = wanted[column] ? number(line, at, column) : skip(line, at, column);
      if (at == GAVE_UP) {
        return GAVE_UP;
      }
      if (line[at] != separator) {
        at = afterCell(line, at);
        if (LineReader.endsLine(line[at])) {
          return column == wanted.length - 1 ? at : GAVE_UP;
        }
        if (line[at] != separator && !(spaced && line[at] == '\t')) {
          return GAVE_UP;
        }
      }
      at++;
    }
    return rest(line, at);
  }

  private int number(byte[] line, int from, int column) {
    int at = line[from] < '+' ? beforeCell(line, from) : from;
    // Signs alternate at random in air, so a branch on them would be mispredicted.
    int minus = (((line[at] ^ '-') & 0xFF) - 1) >>> 31;
    at += minus;
    int first = at;
    long digits = 0;
    int digit;
    while ((digit = (line[at] - '0') & 0xFF) < 10) {
      digits = 10 * digits + digit;
      at++;
    }
    int count = at - first;
    int decimals = 0;
    if (line[at] == mark) {
      int fraction = ++at;
      while ((digit = (line[at] - '0') & 0xFF) < 10) {
        digits = 10 * digits + digit;
        at++;
      }
      decimals = at - fraction;
      count += decimals;
    }
    if (count == 0 || count > MAX_POWER) {
      return GAVE_UP;
    }
    double size = count > LONG_DIGITS ? longDigits(line, first, at) : (double) digits;
    values[column] = (1 - 2 * minus) * size / POWERS_OF_TEN[decimals];
    return (line[at] | ' ') == 'e' ? exponent(line, at + 1, column) : at;
  }

  private static double longDigits(byte[] line, int from, int to) {
    long leading = 0;
    int dropped = 0;
    for (int at = from; at < to; at++) {
      if (line[at] >= '0' && leading < 100_000_000_000_000_000L) {
        leading = 10 * leading + (line[at] - '0');
      } else if (line[at] >= '0') {
        dropped++;
      }
    }
    return leading * POWERS_OF_TEN[dropped];
  }

  private int exponent(byte[] line, int from, int column) {
    int first = line[from] == '-' || line[from] == '+' ? from + 1 : from;
    int at = first;
    int power = 0;
    while (line[at] >= '0' && line[at] <= '9' && power <= MAX_POWER) {
      power = 10 * power + (line[at++] - '0');
    }
    if (at == first || power > MAX_POWER) {
      return GAVE_UP;
    }
    double scale = POWERS_OF_TEN[power];
    values[column] = line[from] == '-' ? values[column] / scale : values[column] * scale;
    return at;
  }

  private int beforeCell(byte[] line, int from) {
    int at = from;
    while (line[at] == ' ' || (spaced && line[at] == '\t')) {
      at++;
    }
    return line[at] == '"' ? at + 1 : at;
  }

  private int afterCell(byte[] line, int from) {
    int at = line[from] == '"' ? from + 1 : from;
    while (line[at] == ' ' && !spaced) {
      at++;
    }
    return at;
  }

  /** Text in the first cell may be a keyword or a comment, and a quote may hide a separator. */
  private int skip(byte[] line, int from, int column) {
    int at = spaced ? beforeCell(line, from) : from;
    if (column == 0 && line[at] != separator && (line[at] < '-' || line[at] > '9')) {
      return GAVE_UP;
    }
    while (line[at] != separator && !LineReader.endsLine(line[at])) {
      if (line[at] == '"' || (spaced && line[at] == '\t')) {
        return GAVE_UP;
      }
      at++;
    }
    return at;
  }

  /** Passes the cells that nobody wants. A digit beyond the last column needs a closer look. */
  private int rest(byte[] line, int from) {
    int column = wanted.length;
    int at = from;
    for (; !LineReader.endsLine(line[at]); at++) {
      if (line[at] == separator && !(spaced && line[at - 1] == ' ')) {
        column++;
      } else if (column >= width && line[at] >= '0' && line[at] <= '9') {
        return GAVE_UP;
      }
    }
    return at;
  }
}
