package io.lathewatch.drivers.recording;

import io.lathewatch.drivers.text.Heading;
import io.lathewatch.drivers.text.Quantity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Rows in which the comma is both the separator and the decimal mark, as some DynoWare exports are.
 * A value takes two fields, or one if it is whole. A row with whole values can often be read in
 * more than one way; it is accepted only if one reading is far nearer to the row above than any
 * other, or is the nearest and the only one whose whole values are all zero.
 */
final class CommaPairs {
  private static final Pattern WHOLE =
      Pattern.compile("[-+]?(0|[1-9]\\d{0,14})([eE][-+]?\\d\\d?)?");
  private static final Pattern FRACTION = Pattern.compile("\\d{1,30}([eE][-+]?\\d{1,3})?");
  private static final int MAX_STEPS = 20_000;
  private static final double CLEAR_MARGIN = 4;

  /** In the distance between rows, a millisecond counts as ten newtons. */
  private static final double TIME_WEIGHT = 1e4;

  private final int width;
  private final boolean timeFirst;
  private final List<List<String>> rows;

  private CommaPairs(int width, boolean timeFirst, List<List<String>> rows) {
    this.width = width;
    this.timeFirst = timeFirst;
    this.rows = rows;
  }

  static Optional<CommaPairs> detect(List<Heading> headings, List<List<String>> rows) {
    int width = headings.size();
    boolean paired =
        rows.stream().anyMatch(row -> row.size() > width + 1 && row.size() <= 2 * width)
            && rows.stream()
                .flatMap(List::stream)
                .noneMatch(c -> c.contains(".") || c.contains(","));
    return paired
        ? Optional.of(new CommaPairs(width, Quantity.TIME.names(headings.get(0)), rows))
        : Optional.empty();
  }

  /** The first rows that can be read in one way only, with decimal points. */
  List<List<String>> sample() {
    return rows.stream().map(this::readings).filter(r -> r.size() == 1).map(r -> r.get(0)).toList();
  }

  /** The row's cells with decimal points; empty if it cannot be read, or not in one clear way. */
  List<String> join(List<String> fields, List<String> above) {
    List<List<String>> readings = readings(fields);
    if (readings.size() < 2) {
      return readings.isEmpty() ? List.of() : readings.get(0);
    }
    List<List<String>> onlyZerosWhole = readings.stream().filter(this::onlyZerosWhole).toList();
    if (above.isEmpty()) {
      return onlyZerosWhole.size() == 1 ? onlyZerosWhole.get(0) : List.of();
    }
    readings.sort(Comparator.comparingDouble(reading -> distance(reading, above)));
    List<String> nearest = readings.get(0);
    boolean clear =
        CLEAR_MARGIN * distance(nearest, above) < distance(readings.get(1), above)
            || onlyZerosWhole.equals(List.of(nearest));
    return clear ? nearest : List.of();
  }

  private List<List<String>> readings(List<String> fields) {
    Search search = new Search(fields);
    search.extend(0);
    return search.steps > MAX_STEPS ? new ArrayList<>() : search.found;
  }

  private boolean onlyZerosWhole(List<String> reading) {
    return reading.stream()
        .skip(timeFirst ? 1 : 0)
        .allMatch(cell -> cell.contains(".") || Double.parseDouble(cell) == 0);
  }

  private double distance(List<String> reading, List<String> above) {
    double sum = 0;
    for (int i = 0; i < width; i++) {
      double change = Double.parseDouble(reading.get(i)) - Double.parseDouble(above.get(i));
      sum += Math.abs(change) * (i == 0 && timeFirst ? TIME_WEIGHT : 1);
    }
    return sum;
  }

  private final class Search {
    private final List<String> fields;
    private final List<String> cells = new ArrayList<>();
    private final List<List<String>> found = new ArrayList<>();
    private int steps;

    Search(List<String> fields) {
      this.fields = fields;
    }

    void extend(int field) {
      int cellsLeft = width - cells.size();
      int fieldsLeft = fields.size() - field;
      if (fieldsLeft < cellsLeft || fieldsLeft > 2 * cellsLeft || ++steps > MAX_STEPS) {
        return;
      }
      if (cellsLeft == 0) {
        found.add(List.copyOf(cells));
      } else if (WHOLE.matcher(fields.get(field)).matches()) {
        String whole = fields.get(field);
        take(whole, field + 1);
        if (isFraction(whole, Cells.at(fields, field + 1))) {
          take(whole + "." + fields.get(field + 1), field + 2);
        }
      }
    }

    /** Where whole values are written bare, none is written with a fraction of one zero. */
    private boolean isFraction(String whole, String next) {
      return FRACTION.matcher(next).matches()
          && whole.chars().noneMatch(Character::isLetter)
          && (fields.size() == 2 * width || !next.equals("0"));
    }

    private void take(String cell, int nextField) {
      cells.add(cell);
      extend(nextField);
      cells.remove(cells.size() - 1);
    }
  }
}
