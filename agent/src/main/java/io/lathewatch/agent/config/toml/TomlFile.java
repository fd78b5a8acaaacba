package io.lathewatch.agent.config.toml;

import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.tomlj.Toml;
import org.tomlj.TomlParseResult;

/** A TOML file being read. Faults are collected, and {@link #read} reports them all together. */
public final class TomlFile {
  private static final int MAX_BYTES = 1 << 20;

  private static final int MAX_FAULTS = 50;
  private static final int MAX_SLIPS = 50;
  private static final int MAX_FAULT_CHARACTERS = 1000;
  private static final Pattern LINE = Pattern.compile("(?<=at line )\\d{1,9}");

  private record Fault(int line, String message) {}

  private final String name;
  private final Path folder;
  private final TomlText source;
  private final List<Fault> faults = new ArrayList<>();
  private final List<Section> sections = new ArrayList<>();
  private final Map<List<Object>, Slip> slips = new LinkedHashMap<>();
  private DisplayUnits displayUnits = DisplayUnits.MM;

  private TomlFile(String name, Path folder, String text) {
    source = TomlText.of(name, text);
    this.name = name;
    this.folder = folder;
  }

  /** Gives the reader's result only if the file has no fault and no key that was left unread. */
  public static <T> T read(Path file, Function<Section, T> reader) {
    Path folder = Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file);
    return parse(file.toString(), TextFile.read(file, MAX_BYTES), folder, reader);
  }

  /** Reads a file of the project's config folder from the jar; empty if there is none so named. */
  public static <T> Optional<T> shipped(String relative, Function<Section, T> reader) {
    return shippedText(relative).map(text -> parse(relative, text, Path.of(""), reader));
  }

  public static Optional<String> shippedText(String relative) {
    if (!relative.matches("[\\w-]+(/[\\w-]+)*\\.toml")) {
      return Optional.empty();
    }
    try (InputStream in =
        TomlFile.class.getResourceAsStream("/io/lathewatch/shipped/" + relative)) {
      return in == null
          ? Optional.empty()
          : Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** As {@link #read}, for text. Relative paths in it start at the folder. */
  public static <T> T parse(String name, String text, Path folder, Function<Section, T> reader) {
    TomlFile file = new TomlFile(name, folder, text);
    TomlParseResult toml = file.syntax();
    T result = reader.apply(new Section(file, "", 1, toml));
    file.sections.forEach(Section::reportUnknownKeys);
    file.throwFaults();
    return result;
  }

  private TomlParseResult syntax() {
    TomlParseResult toml;
    try {
      toml = Toml.parse(source.text());
    } catch (StackOverflowError e) {
      throw new BadInputException(name + ": lists or tables are nested too deeply.", e);
    }
    List<String> lines = source.text().lines().toList();
    toml.errors()
        .forEach(
            error -> {
              int line = error.position().line();
              String hint = line <= lines.size() ? hint(lines.get(line - 1)) : "";
              String message =
                  LINE.matcher(String.valueOf(error.getMessage()))
                      .replaceAll(other -> "" + source.lineInFile(Integer.parseInt(other.group())));
              fault(line, "not valid TOML: " + message + "." + hint);
            });
    throwFaults();
    return toml;
  }

  private static String hint(String line) {
    if (line.matches("[^#\"]*=\\s*-?\\d+,\\d+.*")) {
      return " Write decimals with a point.";
    }
    if (line.matches("[^#]*[“”„‘’].*")) {
      return " Use straight quotes.";
    }
    return line.contains("\\") ? " Put a path with backslashes in single quotes." : "";
  }

  void opened(Section section) {
    sections.add(section);
  }

  void fault(int line, String message) {
    int half = MAX_FAULT_CHARACTERS / 2;
    faults.add(
        new Fault(
            source.lineInFile(line),
            message.length() <= MAX_FAULT_CHARACTERS
                ? message
                : message.substring(0, half)
                    + " ... "
                    + message.substring(message.length() - half)));
  }

  /** A key keeps its first one. */
  void slip(String table, String key, int line, String message) {
    Slip slip = new Slip(table, key, source.lineInFile(line), message);
    if (slips.size() < MAX_SLIPS) {
      slips.putIfAbsent(List.of(table, key, slip.line()), slip);
    }
  }

  List<Slip> slips() {
    return slips.values().stream().sorted(Comparator.comparingInt(Slip::line)).toList();
  }

  void setDisplayUnits(DisplayUnits units) {
    displayUnits = units;
  }

  DisplayUnits displayUnits() {
    return displayUnits;
  }

  boolean faulty() {
    return !faults.isEmpty();
  }

  Path folder() {
    return folder;
  }

  private void throwFaults() {
    if (faulty()) {
      List<String> all =
          faults.stream()
              .sorted(Comparator.comparingInt(Fault::line))
              .map(fault -> name + ":" + fault.line() + ": " + fault.message())
              .distinct()
              .toList();
      int more = all.size() - MAX_FAULTS;
      throw new BadInputException(
          all.stream().limit(MAX_FAULTS).collect(Collectors.joining("\n"))
              + (more > 0 ? "\n%s: and %d more faults.".formatted(name, more) : ""));
    }
  }
}
