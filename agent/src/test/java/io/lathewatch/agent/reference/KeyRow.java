package io.lathewatch.agent.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A key as a reference table gives it. Such a table is headed "Key in `[sensor]`", "Key in a
 * calibration's `[wear]`", "Key in a profile", or "Key or table" for the top of the machine file.
 * Its first column has the keys as code.
 *
 * @param stated its cell in the column "Default"; empty where there is none
 */
record KeyRow(Key key, String stated) {
  private static final Pattern PLACE =
      Pattern.compile("a (calibration|profile)('s)?|`\\[+([\\w.]+)]+`");
  private static final Pattern RUN = Pattern.compile("`(\\w+_)(\\d+)` to `\\1(\\d+)`");
  private static final Pattern VALUE =
      Pattern.compile("`(\"[^`]*\"|\\[[^`a-z]*]|\\[\"[^`]*]|true|false|[\\d.]+)`|(-?\\d[\\d.]*)");

  private record Place(Key.Kind file, String table) {}

  static List<KeyRow> all() {
    List<KeyRow> all = new ArrayList<>();
    for (DocTable table : DocTable.all()) {
      int column = table.headings().indexOf("Default");
      for (Place place : places(table.heading())) {
        for (List<String> row : table.rows()) {
          List<String> names = names(row.get(0));
          String cell = column < 0 ? "" : row.get(column);
          List<String> values = values(cell);
          for (int i = 0; i < names.size(); i++) {
            all.add(
                new KeyRow(
                    new Key(place.file(), place.table(), names.get(i)),
                    values.size() == names.size() ? values.get(i) : cell));
          }
        }
      }
    }
    return all;
  }

  /** The default as TOML; none where it is given in words. */
  List<String> value() {
    List<String> values = values(stated);
    return values.size() == 1 ? List.of(values.get(0).replace("`", "")) : List.of();
  }

  private static List<Place> places(String heading) {
    if (heading.equals("Key or table")) {
      return List.of(new Place(Key.Kind.MACHINE, ""));
    }
    List<Place> places = new ArrayList<>();
    Key.Kind file = Key.Kind.MACHINE;
    Matcher place = PLACE.matcher(heading.startsWith("Key in ") ? heading : "");
    while (place.find()) {
      if (place.group(1) != null) {
        file = place.group(1).equals("profile") ? Key.Kind.PROFILE : Key.Kind.CALIBRATION;
      }
      if (place.group(2) == null) {
        places.add(new Place(file, place.group(3) == null ? "" : place.group(3)));
      }
    }
    return places;
  }

  /** A table, such as {@code [tool.bar]}, is the key {@code bar} of the table above it. */
  private static List<String> names(String cell) {
    String spelledOut = RUN.matcher(cell).replaceAll(KeyRow::spelledOut);
    return DocTable.code(spelledOut).stream()
        .map(code -> code.replaceAll(".*[.\\[]|]", ""))
        .toList();
  }

  private static String spelledOut(MatchResult run) {
    return IntStream.rangeClosed(Integer.parseInt(run.group(2)), Integer.parseInt(run.group(3)))
        .mapToObj(i -> "`" + run.group(1) + i + "`")
        .collect(Collectors.joining());
  }

  /** None unless the cell is nothing but values. */
  private static List<String> values(String cell) {
    List<String> values = VALUE.matcher(cell).results().map(MatchResult::group).toList();
    return String.join(", ", values).equals(cell) ? values : List.of();
  }
}
