package io.lathewatch.agent.reference;

import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.agent.config.toml.TomlFile;
import io.lathewatch.drivers.BadInputException;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the keys that a reader asks for, by trial. Each key that it meets for the first time is
 * added to the file as a table, a list of tables and a text, and then as each choice that the
 * reader's complaint offers. A reader goes on after a fault, so the files need not be valid.
 */
final class AskedKeys {
  private static final String TABLE = "[%s]";
  private static final String TABLES = "[[%s]]";
  private static final Pattern CHOICES =
      Pattern.compile(": ([\\w.]+) is \"\\?\"; it must be one of (\".*\")");
  private static final Pattern MISSING = Pattern.compile(": ([\\w.]+) is missing");

  private final Key.Kind file;
  private final Function<Section, ?> reader;
  private final Set<Key> asked = new HashSet<>();
  private final Set<String> required = new HashSet<>();
  private final Deque<Map<String, String>> untried = new ArrayDeque<>();

  /** A start gives the TOML value of each of its keys, by the key's whole path. */
  AskedKeys(Key.Kind file, Function<Section, ?> reader, List<Map<String, String>> starts) {
    this.file = file;
    this.reader = reader;
    untried.addAll(starts);
    while (!untried.isEmpty()) {
      attempt(untried.remove());
    }
  }

  Set<Key> keys() {
    return asked;
  }

  /** Whether the reader has called it missing in any of the files. */
  boolean required(Key key) {
    return key.file() == file && required.contains(key.path());
  }

  private void attempt(Map<String, String> values) {
    List<Section> opened = new ArrayList<>();
    String faults = "";
    try {
      TomlFile.parse(
          "trial",
          toml(values),
          Path.of(""),
          top -> {
            Object result = reader.apply(top);
            all(field(field(top, "file"), "sections"), Section.class).forEach(opened::add);
            return result;
          });
    } catch (BadInputException e) {
      faults = String.valueOf(e.getMessage());
    }
    for (Section section : opened) {
      for (String name : all(field(section, "known"), String.class)) {
        Key key = new Key(file, (String) field(section, "name"), name);
        if (asked.add(key) && !values.containsKey(key.path())) {
          List.of(TABLE, TABLES, "\"?\"").forEach(value -> vary(values, key.path(), value));
        }
      }
    }
    MISSING.matcher(faults).results().forEach(fault -> required.add(fault.group(1)));
    Matcher choices = CHOICES.matcher(faults);
    if (choices.find()) {
      Pattern.compile(", ")
          .splitAsStream(choices.group(2))
          .forEach(choice -> vary(values, choices.group(1), choice));
    }
  }

  private void vary(Map<String, String> values, String path, String value) {
    Map<String, String> more = new TreeMap<>(values);
    more.put(path, value);
    untried.add(more);
  }

  private static String toml(Map<String, String> values) {
    Map<String, String> tables = new TreeMap<>(Map.of("", ""));
    new TreeMap<>(values)
        .forEach(
            (path, value) -> {
              int dot = path.lastIndexOf('.');
              String table = path.substring(0, Math.max(0, dot));
              if (value.equals(TABLE) || value.equals(TABLES)) {
                tables.put(path, value.formatted(path) + "\n");
              } else {
                tables.putIfAbsent(table, "[" + table + "]\n");
                tables.merge(table, path.substring(dot + 1) + " = " + value + "\n", String::concat);
              }
            });
    return String.join("", tables.values());
  }

  private static <T> List<T> all(Object collection, Class<T> type) {
    return ((Collection<?>) collection).stream().map(type::cast).toList();
  }

  /** The reader keeps these for its own report of unknown keys. */
  private static Object field(Object owner, String name) {
    try {
      Field field = owner.getClass().getDeclaredField(name);
      field.setAccessible(true);
      return field.get(owner);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(owner.getClass() + " no longer has " + name, e);
    }
  }
}
