package io.lathewatch.drivers.serial;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;

/** Splits a line at commas, semicolons and blanks, and reads each field as a number. */
final class LineFields {
  private final double[] values;
  private final boolean[] wanted;

  LineFields(TextLayout layout) {
    values = new double[layout.columns().size()];
    wanted = new boolean[values.length];
    for (int i = 0; i < wanted.length; i++) {
      wanted[i] = !layout.columns().get(i).equals(TextLayout.SKIP);
    }
  }

  double get(int column) {
    return values[column];
  }

  /** False unless the line has exactly the columns of the layout. */
  boolean read(byte[] line, int length) {
    int count = 0;
    int start = 0;
    for (int i = 0; i <= length; i++) {
      byte b = i < length ? line[i] : (byte) ' ';
      boolean endsLabel = (b == ':' || b == '=') && i > start && Character.isLetter(line[start]);
      if (endsLabel) {
        start = i + 1;
      } else if (b == ',' || b == ';' || b == ' ' || b == '\t') {
        if (i > start && !field(count++, line, start, i - start)) {
          return false;
        }
        start = i + 1;
      }
    }
    return count == values.length;
  }

  /** Java's syntax allows hexadecimal and a final d or f, which on a serial line are damage. */
  private static boolean isDecimal(byte[] line, int start, int length) {
    for (int i = start; i < start + length; i++) {
      if (line[i] > '9' && (line[i] | ' ') != 'e') {
        return false;
      }
    }
    return true;
  }

  private boolean field(int column, byte[] line, int start, int length) {
    if (column >= values.length) {
      return false;
    }
    try {
      values[column] = wanted[column] ? JavaDoubleParser.parseDouble(line, start, length) : 0;
      return !wanted[column] || isDecimal(line, start, length);

    } catch (NumberFormatException e) {
      return false;
    }
  }
}
