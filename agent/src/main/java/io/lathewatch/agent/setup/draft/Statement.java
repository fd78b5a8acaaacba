package io.lathewatch.agent.setup.draft;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/**
 * A header or a key of a TOML text, by its lines.
 *
 * @param table where it is, such as {@code tool[0].bar}; empty at the top
 * @param key null for a header
 * @param end the line after its last
 * @param plain whether it stands alone, and not in an inline table or behind a dot
 */
record Statement(
    String table, @Nullable String key, Object value, int start, int end, boolean plain) {
  private static final Pattern HEADER =
      Pattern.compile("\\s*(\\[\\[?)((?:[^\\]\"']|\"[^\"]*\"|'[^']*')+)].*");

  /** The lines must be valid TOML. The parser is given one statement at a time. */
  static List<Statement> scan(List<String> lines, Function<String, TomlParseResult> parser) {
    List<Statement> found = new ArrayList<>();
    Map<String, Integer> rows = new HashMap<>();
    String table = "";
    for (int start = 0, end = 1; start < lines.size(); start = end++) {
      String line = lines.get(start).strip();
      Matcher header = HEADER.matcher(line);
      if (header.matches()) {
        table =
            address(
                Toml.parseDottedKey(header.group(2).strip()), header.group(1).length() == 2, rows);
        found.add(new Statement(table, null, "", start, end, true));
      } else if (!line.isEmpty() && !line.startsWith("#")) {
        TomlParseResult parsed = parser.apply(line);
        while (parsed.hasErrors() && end < lines.size()) {
          if (lines.get(end++).matches(".*(]|\"{3}|'{3}).*")) {
            parsed = parser.apply(String.join("\n", lines.subList(start, end)));
          }
        }
        for (List<String> path : parsed.keyPathSet()) {
          String owner = path.subList(0, path.size() - 1).stream().reduce(table, Statement::join);
          found.add(
              new Statement(
                  owner,
                  path.get(path.size() - 1),
                  plain(parsed.get(path)),
                  start,
                  end,
                  path.size() == 1));
        }
      }
    }
    return found;
  }

  private static String address(List<String> path, boolean newRow, Map<String, Integer> rows) {
    String address = "";
    for (int i = 0; i < path.size(); i++) {
      address = join(address, path.get(i));
      if (newRow && i == path.size() - 1) {
        rows.merge(address, 1, Integer::sum);
      }
      address += rows.containsKey(address) ? "[" + (rows.get(address) - 1) + "]" : "";
    }
    return address;
  }

  static String join(String table, String name) {
    return table.isEmpty() ? name : table + "." + name;
  }

  private static Object plain(@Nullable Object value) {
    return value instanceof TomlArray array
        ? array.toList().stream().map(Statement::plain).toList()
        : value instanceof TomlTable row ? row.toJson() : Objects.requireNonNull(value);
  }

  boolean within(String address) {
    return table.equals(address)
        || table.startsWith(address + ".")
        || table.startsWith(address + "[");
  }
}
