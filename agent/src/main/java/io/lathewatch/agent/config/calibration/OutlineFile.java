package io.lathewatch.agent.config.calibration;

import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.text.Heading;
import io.lathewatch.drivers.text.Numbers;
import io.lathewatch.drivers.text.TextFile;
import io.lathewatch.mechanics.MechanicsException;
import io.lathewatch.mechanics.geometry.Point;
import io.lathewatch.mechanics.geometry.Profile;
import io.lathewatch.mechanics.model.RakedEdge;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a tool's outline: a point on each line, as z and x in mm, under optional column names. */
public final class OutlineFile {
  private static final int MAX_BYTES = 1 << 18;
  private static final Pattern WITH_UNIT = Pattern.compile("(?i)([zxy])[\\h_]+(\\p{L}+)");

  private static final List<String> RAKE = List.of("rakez", "rakex", "rakey");

  private record Row(int line, List<String> cells) {
    boolean holdsNumber() {
      return cells.stream().anyMatch(Numbers::isNumber);
    }

    /** The place of the column with this name, or -1. */
    int columnOf(String name) {
      return cells.stream().map(c -> Heading.key(heading(c).name())).toList().indexOf(name);
    }

    boolean namesColumns() {
      return columnOf("z") >= 0 && columnOf("x") >= 0;
    }
  }

  private final Path file;
  private final Numbers numbers = new Numbers(null);

  private OutlineFile(Path file) {
    this.file = file;
  }

  public static Profile read(Path file) {
    try {
      return new Profile.Drawn(new OutlineFile(file).points(rows(TextFile.read(file, MAX_BYTES))));
    } catch (MechanicsException e) {
      throw new BadInputException(file + ": " + e.getMessage(), e);
    }
  }

  /**
   * An outline whose rows also give the rake vector, as rake_z, rake_x and rake_y, and may give the
   * edge's height y_mm.
   */
  public static RakedEdge readRakeFace(Path file) {
    try {
      return new RakedEdge(new OutlineFile(file).stations(rows(TextFile.read(file, MAX_BYTES))));
    } catch (MechanicsException e) {
      throw new BadInputException(file + ": " + e.getMessage(), e);
    }
  }

  private List<RakedEdge.Station> stations(List<Row> rows) {
    Row names =
        rows.stream()
            .filter(
                row ->
                    row.namesColumns() && RAKE.stream().allMatch(name -> row.columnOf(name) >= 0))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        file
                            + ": a rake face needs the columns z_mm, x_mm, rake_z, rake_x and rake_y, and may have y_mm."));
    requireMillimetres(names, names.columnOf("y") < 0 ? List.of("z", "x") : List.of("z", "x", "y"));
    int[] columns =
        Stream.concat(Stream.of("z", "x", "y"), RAKE.stream()).mapToInt(names::columnOf).toArray();
    List<Row> body = rows.stream().filter(row -> row.line() > names.line()).toList();
    body.forEach(
        row ->
            IntStream.of(columns)
                .filter(i -> i >= 0)
                .forEach(i -> numbers.observe(i, cell(row, i))));
    return body.stream()
        .map(row -> IntStream.of(columns).mapToDouble(i -> i < 0 ? 0 : number(row, i)).toArray())
        .map(v -> new RakedEdge.Station(new Point(v[0], v[1]), v[2], new Point(v[3], v[4]), v[5]))
        .toList();
  }

  private static List<Row> rows(String text) {
    List<String> lines = text.lines().toList();
    return IntStream.range(0, lines.size())
        .filter(i -> !lines.get(i).strip().startsWith("#"))
        .mapToObj(i -> new Row(i + 1, cells(lines.get(i))))
        .filter(row -> row.cells().stream().anyMatch(cell -> !cell.isEmpty()))
        .toList();
  }

  /** A comma parts cells only outside quotes, and where nothing else on the line does. */
  private static List<String> cells(String line) {
    String separator =
        Stream.of(";", "\t", "\\|", ",(?=(?:[^\"]*+\"[^\"]*+\")*+[^\"]*+$)")
            .filter(mark -> Pattern.compile(mark).matcher(line).find())
            .findFirst()
            .orElse("\\h+");
    return Pattern.compile(separator)
        .splitAsStream(separator.equals("\\h+") ? line.strip() : line)
        .map(cell -> cell.replaceAll("^[\\h\"]+|[\\h\"]+$", ""))
        .toList();
  }

  private List<Point> points(List<Row> rows) {
    Optional<Row> names = rows.stream().filter(Row::namesColumns).findFirst();
    names.ifPresent(row -> requireMillimetres(row, List.of("z", "x")));
    int z = names.map(row -> row.columnOf("z")).orElse(0);
    int x = names.map(row -> row.columnOf("x")).orElse(1);
    List<Row> body = rows.stream().filter(r -> r.line() > names.map(Row::line).orElse(0)).toList();
    if (names.isEmpty()) {
      body.forEach(this::requirePair);
    }
    body.forEach(row -> IntStream.of(z, x).forEach(i -> numbers.observe(i, cell(row, i))));
    return body.stream().map(row -> new Point(number(row, z), number(row, x))).toList();
  }

  private void requirePair(Row row) {
    if (row.cells().size() != 2 || !row.holdsNumber()) {
      throw fault(
          row, "give two numbers on each line, z and x, or name the columns z_mm and x_mm.");
    }
  }

  private void requireMillimetres(Row names, List<String> lengths) {
    for (String name : lengths) {
      String unit = heading(names.cells().get(names.columnOf(name))).unit();
      if (!unit.isEmpty() && !unit.equalsIgnoreCase("mm")) {
        throw fault(names, name + " is in " + TextFile.quote(unit) + ". Give the outline in mm.");
      }
    }
  }

  private static Heading heading(String text) {
    Matcher parts = WITH_UNIT.matcher(text);
    return parts.matches() ? new Heading(text, parts.group(1), parts.group(2)) : Heading.of(text);
  }

  private static String cell(Row row, int column) {
    return column < row.cells().size() ? row.cells().get(column) : "";
  }

  private double number(Row row, int column) {
    try {
      return numbers.parse(column, cell(row, column));
    } catch (NumberFormatException e) {
      throw fault(row, String.valueOf(e.getMessage()));
    }
  }

  private BadInputException fault(Row row, String message) {
    return new BadInputException(file + ":" + row.line() + ": " + message);
  }
}
