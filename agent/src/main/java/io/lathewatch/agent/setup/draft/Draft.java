package io.lathewatch.agent.setup.draft;

import io.lathewatch.agent.config.toml.InchTwin;
import io.lathewatch.agent.config.toml.TomlFile;
import io.lathewatch.drivers.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tomlj.Toml;
import org.tomlj.TomlParseResult;

/**
 * A TOML text that is being changed. Each comment stays, and so does each line that no change is
 * about. What is taken out becomes a comment.
 */
public final class Draft {
  private final String name;
  private final String lineEnd;
  private final List<String> lines;
  private final Map<String, TomlParseResult> parsed = new HashMap<>();
  private List<Statement> statements;

  /** Throws {@link BadInputException} unless the text is valid TOML. */
  public Draft(String name, String text) {
    TomlFile.parse(
        name,
        text,
        Path.of(""),
        top -> {
          top.ignoreRest();
          return top;
        });
    this.name = name;
    lineEnd = text.contains("\r\n") ? "\r\n" : "\n";
    lines = new ArrayList<>(text.lines().toList());
    statements = scan();
  }

  private List<Statement> scan() {
    return Statement.scan(lines, text -> parsed.computeIfAbsent(text, Toml::parse));
  }

  public String text() {
    return lines.stream().map(line -> line + lineEnd).collect(Collectors.joining());
  }

  /** Less the value at a place, unless that shares its line with others. */
  public String textWithout(String place) {
    Draft copy = copy();
    statements.stream()
        .filter(one -> one.plain() && place.equals(one.table() + "." + one.key()))
        .forEach(one -> copy.replace(one.start(), one.end(), List.of()));
    return copy.text();
  }

  public Draft copy() {
    return new Draft(name, text());
  }

  public Table top() {
    return new Table("");
  }

  /** The table that a line belongs to, counting from 1. */
  public Table tableAt(int line) {
    return new Table(
        statements.stream()
            .filter(one -> one.start() < line)
            .reduce((a, b) -> b)
            .map(Statement::table)
            .orElse(""));
  }

  /** A value and its place, such as {@code tool[0].bar.length_mm}. */
  public record Entry(String place, Object value, int line) {}

  public List<Entry> entries() {
    return statements.stream()
        .filter(one -> one.key() != null)
        .map(
            one ->
                new Entry(
                    Statement.join(one.table(), String.valueOf(one.key())),
                    one.value(),
                    one.start() + 1))
        .toList();
  }

  /**
   * Sums up the values whose place, such as {@code tool.bar.length_mm}, fits the pattern, in any
   * letter case.
   */
  public String digest(String pattern) {
    String values =
        entries().stream()
            .filter(one -> heading(one.place()).matches(pattern))
            .map(one -> one.place() + "=" + Values.toml(one.value()))
            .sorted()
            .collect(Collectors.joining("\n"));
    return Values.digest(values.toLowerCase(Locale.ROOT));
  }

  private static String heading(String address) {
    return address.replaceAll("\\[\\d+]", "");
  }

  private void replace(int start, int end, List<String> others) {
    lines.subList(start, end).clear();
    lines.addAll(start, others);
    statements = scan();
  }

  private void requirePlain(Statement statement) {
    if (!statement.plain()) {
      throw new BadInputException(
          "%s:%d: [%s] is written in one line or with dots, where setup cannot change it. Give it a header and a line for each key."
              .formatted(name, statement.start() + 1, heading(statement.table())));
    }
  }

  /** From the first # that is no part of the value, with the blanks before it. */
  private String comment(Statement statement) {
    String text = String.join("\n", lines.subList(statement.start(), statement.end()));
    Matcher mark = Pattern.compile("[ \\t]*#").matcher(text);
    List<String> inside = new ArrayList<>();
    for (int from = 0; mark.find(from); ) {
      from = mark.end();
      int lineEnds = (text + "\n").indexOf('\n', from);
      String before = text.substring(0, mark.start());
      if (!Toml.parse(before).hasErrors() || !Toml.parse(before + "\n]").hasErrors()) {
        inside.add(text.substring(mark.start(), lineEnds));
        from = lineEnds;
      }
    }
    return String.join("", inside);
  }

  /** One table of the draft, which need not be in the text yet. */
  public final class Table {
    private final String address;

    private Table(String address) {
      this.address = address;
    }

    /** As its header spells it, such as {@code tool.bar}. */
    public String name() {
      return heading(address);
    }

    /** The same table in another draft of this text. */
    public Table in(Draft other) {
      return other.new Table(address);
    }

    public boolean within(Table outer) {
      return (address + ".").startsWith(outer.address + ".")
          || address.startsWith(outer.address + "[");
    }

    public Table table(String child) {
      return new Table(Statement.join(address, child));
    }

    /** The tables headed {@code [[child]]}. */
    public List<Table> rows(String child) {
      return IntStream.iterate(0, i -> i + 1)
          .mapToObj(i -> table(child + "[" + i + "]"))
          .takeWhile(Table::exists)
          .toList();
    }

    /** It comes into the text with its first value. */
    public Table newRow(String child) {
      return table(child + "[" + rows(child).size() + "]");
    }

    public boolean exists() {
      return statements.stream().anyMatch(one -> one.within(address));
    }

    public boolean has(String key) {
      return find(key).isPresent();
    }

    /** A String, Long, Double, Boolean, or a List of those. */
    public Optional<Object> get(String key) {
      return find(key).map(Statement::value);
    }

    /** As a person would type it; empty if there is none. */
    public String text(String key) {
      return get(key).map(Values::typed).orElse("");
    }

    /** One of a few words, which the machine file takes in any letter case. */
    public String word(String key) {
      return text(key).toLowerCase(Locale.ROOT);
    }

    /** Whether it has this metric key, or the same in inch units. */
    public boolean hasInAnyUnit(String metricKey) {
      return has(metricKey) || InchTwin.of(metricKey).filter(twin -> has(twin.key())).isPresent();
    }

    /** As {@link #set}, but the user's letter case stays. */
    public void setWord(String key, String word, String comment) {
      if (!text(key).equalsIgnoreCase(word)) {
        set(key, word, comment);
      }
    }

    /** The comment goes beside a key that is new. */
    public void set(String key, Object value, String comment) {
      String assignment = Values.key(key) + " = " + Values.toml(value);
      Statement old = find(key).orElse(null);
      if (old == null) {
        int at = endOfKeys();
        replace(
            at,
            at,
            List.of(comment.isEmpty() ? assignment : "%-28s # %s".formatted(assignment, comment)));
      } else if (!Values.toml(old.value()).equals(Values.toml(value))) {
        requirePlain(old);
        String indent = lines.get(old.start()).replaceFirst("\\S.*", "");
        replace(old.start(), old.end(), List.of(indent + assignment + comment(old)));
      }
    }

    public void remove(String... keys) {
      remove(List.of(keys));
    }

    public void remove(List<String> keys) {
      keys.stream().flatMap(key -> find(key).stream()).toList().forEach(this::commentOut);
    }

    /** With the tables inside it. */
    public void removeAll() {
      statements.stream().filter(one -> one.within(address)).toList().forEach(this::commentOut);
    }

    private void commentOut(Statement statement) {
      requirePlain(statement);
      replace(
          statement.start(),
          statement.end(),
          lines.subList(statement.start(), statement.end()).stream()
              .map(line -> "#" + line)
              .toList());
    }

    private Optional<Statement> find(String key) {
      return statements.stream()
          .filter(one -> one.table().equals(address) && key.equals(one.key()))
          .findFirst();
    }

    /** Where a new key goes. A table that is not there gets its header first. */
    private int endOfKeys() {
      List<Statement> own = statements.stream().filter(one -> one.table().equals(address)).toList();
      own.forEach(Draft.this::requirePlain);
      if (!own.isEmpty() || address.isEmpty()) {
        return own.isEmpty() ? 0 : own.get(own.size() - 1).end();
      }
      String parent = address.replaceFirst("(\\[\\d+]|\\.[^.]*)$", "");
      int at =
          statements.stream()
              .filter(one -> one.within(parent))
              .mapToInt(Statement::end)
              .max()
              .orElse(lines.size());
      replace(
          at, at, List.of("", address.endsWith("]") ? "[[" + name() + "]]" : "[" + name() + "]"));
      return at + 2;
    }
  }
}
