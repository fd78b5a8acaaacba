package io.lathewatch.drivers.table;

import io.lathewatch.drivers.text.Heading;
import io.lathewatch.drivers.text.Quantity;
import io.lathewatch.drivers.text.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Where a table holds a quantity.
 *
 * @param unit empty where neither the file nor the user gives one
 */
record Column(Quantity quantity, int index, String title, String unit, int sign) {

  /** The column that the user names, or else the one with a usual name. */
  static Optional<Column> find(Quantity quantity, Grid grid, Header header, TableOptions options) {
    String typed = options.columns().get(quantity);
    List<Column> found = new ArrayList<>();
    for (int i = 0; i < header.headings().size(); i++) {
      Heading heading = header.headings().get(i);
      if (typed == null ? quantity.names(heading) : isMeant(typed, i, heading)) {
        String unit = quantity.unitIn(heading).orElse(unitOf(heading, quantity));
        String title = heading.text().isEmpty() ? "" + (i + 1) : TextFile.quote(heading.text());
        int sign = typed != null && typed.startsWith("-") ? -1 : 1;
        found.add(
            new Column(quantity, i, title, options.units().getOrDefault(quantity, unit), sign));
      }
    }
    if (found.isEmpty() && typed != null) {
      throw grid.fault(
          "--column %s=%s names no column. The columns are %s."
              .formatted(quantity, typed, header.names()));
    }
    return only(found, grid, header);
  }

  /** Lets {@code F [N]} stand beside {@code f [mm]}, and a filled column beside an empty one. */
  private static Optional<Column> only(List<Column> found, Grid grid, Header header) {
    List<Column> left = prefer(found, Column::hasKnownUnit);
    left = prefer(left, column -> column.cells(header).stream().anyMatch(c -> !c.isEmpty()));
    if (left.stream().map(column -> column.cells(header)).distinct().count() > 1) {
      throw grid.fault(
          "columns %d (%s) and %d (%s) could each be %s. Choose one, as in --column %5$s=%1$d."
              .formatted(
                  left.get(0).index + 1,
                  left.get(0).title,
                  left.get(1).index + 1,
                  left.get(1).title,
                  left.get(0).quantity));
    }
    return left.stream().findFirst();
  }

  private static List<Column> prefer(List<Column> columns, Predicate<Column> better) {
    List<Column> kept = columns.stream().filter(better).toList();
    return kept.isEmpty() ? columns : kept;
  }

  private static boolean isMeant(String typed, int index, Heading heading) {
    return typed.matches("-?\\d{1,4}")
        ? Math.abs(Integer.parseInt(typed)) == index + 1
        : heading.isCalled(typed);
  }

  /** A name that is not a usual one may still end in its unit, as {@code tiefe_um} does. */
  private static String unitOf(Heading heading, Quantity quantity) {
    String tail = heading.text().replaceFirst("(?s)^.*[_ ]|^.*$", "");
    return heading.unit().isEmpty() && quantity.dimension().factor(tail).isPresent()
        ? tail
        : heading.unit();
  }

  private boolean hasKnownUnit() {
    return unit.isEmpty() || quantity.dimension().factor(unit).isPresent();
  }

  List<String> cells(Header header) {
    return header.body().stream().map(row -> row.cell(index)).toList();
  }
}
