package io.lathewatch.agent.config.toml;

import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.text.TextFile;
import io.lathewatch.mechanics.MechanicsException;
import java.math.RoundingMode;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/**
 * One table of a TOML file. A bad or missing value is noted as a fault and a stand-in is returned,
 * so that reading goes on and finds the other faults. A key that nobody asks for is a fault too.
 *
 * <p>Readers ask by the metric key and get metric numbers, though the file may give its {@link
 * InchTwin}.
 */
public final class Section {
  private static final int MAX_TEXT = 4096;
  private static final int MAX_NAME = 200;
  private static final String CONFIRMED = "confirmed";

  private final TomlFile file;
  private final String name;
  private final int line;
  private final TomlTable table;
  private final Set<String> known = new TreeSet<>();
  private final Map<String, Section> children = new HashMap<>();
  private final Map<String, List<Section>> arrays = new HashMap<>();

  Section(TomlFile file, String name, int line, TomlTable table) {
    this.file = file;
    this.name = name;
    this.line = line;
    this.table = table;
    file.opened(this);
  }

  public boolean has(String key) {
    known.add(key);
    return written(spelled(key));
  }

  /** The key as the file spells it. A missing length is spelled in the file's display units. */
  public String spelled(String key) {
    return twin(key).map(InchTwin::key).orElse(key);
  }

  /** A metric value as a number for the key as it is spelled, to five digits. */
  public String shown(String key, double metric) {
    return Spelling.rounded(metric / twin(key).map(InchTwin::metricPerUnit).orElse(1.0));
  }

  /** The keys of a table whose keys the user chooses, in file order. */
  public List<String> keys() {
    return table.keySet().stream()
        .filter(key -> !(key.equals(CONFIRMED) && table.isArray(key)))
        .sorted(Comparator.comparingInt(this::lineOf))
        .toList();
  }

  /** A sub-table; an empty one where the file has none. */
  public Section section(String key) {
    return children.computeIfAbsent(
        key,
        unused -> {
          TomlTable child = has(key) ? value(key, TomlTable.class, "a [table]") : null;
          return new Section(file, path(key), lineOf(key), child == null ? Toml.parse("") : child);
        });
  }

  /** The tables written as {@code [[key]]}; none where the file has none. */
  public List<Section> sections(String key) {
    return arrays.computeIfAbsent(key, this::open);
  }

  private List<Section> open(String key) {
    String expected = "tables, each headed [[" + path(key) + "]]";
    List<Section> found = new ArrayList<>();
    for (TomlTable child : has(key) ? list(key, TomlTable.class, expected) : List.<TomlTable>of()) {
      int at = table.getArrayOrEmpty(List.of(key)).inputPositionOf(found.size()).line();
      found.add(new Section(file, path(key), at, child));
    }
    return found;
  }

  public double number(String key, double least, double most) {
    InchTwin twin = twin(key).orElse(null);
    double from = twin == null ? least : twin.bound(least, RoundingMode.CEILING);
    double to = twin == null ? most : twin.bound(most, RoundingMode.FLOOR);
    String expected = "a number from " + Spelling.plain(from) + " to " + Spelling.plain(to);
    Number value = value(key, Number.class, expected);
    if (twin != null && value != null && value.doubleValue() > to && value.doubleValue() <= most) {
      expected += ". If that is metric, write " + key + " = " + value;
    }
    double given = bounded(key, value, from, to, expected);
    return Math.max(least, Math.min(most, metric(key, given)));
  }

  public double number(String key, double least, double most, double fallback) {
    return has(key) ? number(key, least, most) : fallback;
  }

  public int integer(String key, int least, int most) {
    String expected = "a whole number from " + least + " to " + most;
    return (int) bounded(key, value(key, Long.class, expected), least, most, expected);
  }

  public int integer(String key, int least, int most, int fallback) {
    return has(key) ? integer(key, least, most) : fallback;
  }

  public boolean flag(String key, boolean fallback) {
    return has(key) ? Boolean.TRUE.equals(value(key, Boolean.class, "true or false")) : fallback;
  }

  public String text(String key) {
    return limited(key, MAX_TEXT);
  }

  /** What the user calls something. It goes into each status, entry and metric. */
  public String name(String key, String fallback) {
    return has(key) ? limited(key, MAX_NAME) : fallback;
  }

  private String limited(String key, int most) {
    String text = Objects.requireNonNullElse(value(key, String.class, "text in quotes"), "");
    if (text.length() > most) {
      fault(key, "has %d characters, and the limit is %d.".formatted(text.length(), most));
      return "";
    }
    return text;
  }

  public String text(String key, String fallback) {
    return has(key) ? text(key) : fallback;
  }

  /** One of the options, each spelled by its {@code toString}, in any letter case. */
  public <T> T choice(String key, List<T> options) {
    String expected =
        options.stream().map(o -> "\"" + o + "\"").collect(Collectors.joining(", ", "one of ", ""));
    String given = value(key, String.class, expected);
    for (T option : options) {
      if (String.valueOf(option).equalsIgnoreCase(given)) {
        return option;
      }
    }
    if (given != null) {
      fault(key, "is \"" + given + "\"; it must be " + expected + ".");
    }
    return options.get(0);
  }

  public <T> T choice(String key, List<T> options, T fallback) {
    return has(key) ? choice(key, options) : fallback;
  }

  /** Where the file's relative paths start. */
  public Path folder() {
    return file.folder();
  }

  /** A path; a relative one starts at the file's folder. */
  public Path file(String key) {
    return resolve(key, text(key));
  }

  public Path file(String key, String fallback) {
    return resolve(key, text(key, fallback));
  }

  /** A list of finite numbers. */
  public List<Double> numbers(String key) {
    return finite(key, list(key, Object.class, "a list of numbers"));
  }

  /** A list of lists of finite numbers. */
  public List<List<Double>> rows(String key) {
    return list(key, TomlArray.class, "a list of lists of numbers").stream()
        .map(row -> finite(key, row.toList()))
        .toList();
  }

  public List<String> texts(String key) {
    return list(key, String.class, "a list of texts in quotes");
  }

  /** Notes a fault at the key's line. The message follows the key's name. */
  public void fault(String key, String message) {
    known.add(key);
    file.fault(lineOf(key), path(spelled(key)) + " " + message);
  }

  /** Notes a likely slip at the key's line, unless the table confirms the key. */
  public void slip(String key, String message) {
    List<String> confirmed = confirmed();
    if (!confirmed.contains(spelled(key)) && (has(key) || !confirmed.contains(key))) {
      file.slip(name, spelled(key), lineOf(key), message);
    }
  }

  /** A number that the file gives and a reader has asked for. This makes no key known. */
  public Optional<Double> given(String key) {
    return known.contains(key) && table.get(List.of(spelled(key))) instanceof Number number
        ? Optional.of(metric(key, number.doubleValue()))
        : Optional.empty();
  }

  /** Those of the whole file so far, by line. */
  public List<Slip> slips() {
    return file.slips();
  }

  public void setDisplayUnits(DisplayUnits units) {
    file.setDisplayUnits(units);
  }

  /** Runs a step that may refuse its input, and notes a refusal as a fault at the key's line. */
  public <T> Optional<T> attempt(String key, Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (BadInputException | MechanicsException e) {
      fault(key, "cannot be used: " + e.getMessage());
      return Optional.empty();
    }
  }

  /** As {@link #sections(String)}, but none, and a fault, if there are too many. */
  public List<Section> sections(String key, int most) {
    int count = table.get(List.of(key)) instanceof TomlArray array ? array.size() : 0;
    if (count > most) {
      fault(key, "is given %d times, and the limit is %d.".formatted(count, most));
      return List.of();
    }
    return sections(key);
  }

  /** Whether any fault has been found so far, so that values may be stand-ins. */
  public boolean faulty() {
    return file.faulty();
  }

  /** Accepts the keys not yet read, where an earlier fault leaves their meaning open. */
  public void ignoreRest() {
    known.addAll(table.keySet());
  }

  public String fingerprint() {
    return Fingerprint.of(table, folder());
  }

  void reportUnknownKeys() {
    Set<String> spellings = new TreeSet<>(known);
    known.forEach(key -> InchTwin.of(key).ifPresent(twin -> spellings.add(twin.key())));
    for (String key : keys()) {
      if (key.equals(CONFIRMED) && !known.contains(key)) {
        fault(key, "must be a list of this table's keys, as in [\"length_mm\"].");
      } else if (!spellings.contains(key)) {
        file.fault(
            lineOf(key), path(key) + " is not a known key." + Spelling.nearest(key, spellings));
      }
    }
    for (String key : confirmed()) {
      if (!spellings.contains(key)) {
        fault(
            CONFIRMED,
            "names %s, which is not a key of this table.%s"
                .formatted(TextFile.quote(key), Spelling.nearest(key, spellings)));
      }
    }
  }

  private List<String> confirmed() {
    return table.isArray(CONFIRMED)
        ? table.getArrayOrEmpty(CONFIRMED).toList().stream().map(String::valueOf).toList()
        : List.of();
  }

  private boolean written(String key) {
    return table.contains(List.of(key));
  }

  /** The inch twin, where that is the spelling in use. */
  private Optional<InchTwin> twin(String key) {
    boolean offered = file.displayUnits() == DisplayUnits.INCH && key.matches(".*_[mu]m");
    return written(key)
        ? Optional.empty()
        : InchTwin.of(key).filter(twin -> offered || written(twin.key()));
  }

  private double metric(String key, double given) {
    return twin(key).map(twin -> twin.toMetric(given)).orElse(given);
  }

  private Path resolve(String key, String path) {
    try {
      return file.folder().resolve(path).normalize();
    } catch (InvalidPathException e) {
      fault(key, "is not a path: " + e.getReason() + ".");
      return file.folder();
    }
  }

  private double bounded(
      String key, @Nullable Number value, double least, double most, String expected) {
    if (value != null && value.doubleValue() >= least && value.doubleValue() <= most) {
      return value.doubleValue();
    }
    if (value != null) {
      fault(key, "is " + value + "; it must be " + expected + ".");
    }
    return least;
  }

  private List<Double> finite(String key, List<Object> values) {
    List<Double> numbers =
        values.stream()
            .map(v -> v instanceof Number n ? metric(key, n.doubleValue()) : Double.NaN)
            .toList();
    if (numbers.stream().allMatch(Double::isFinite)) {
      return numbers;
    }
    fault(key, "must hold only finite numbers.");
    return List.of();
  }

  private <T> List<T> list(String key, Class<T> type, String expected) {
    TomlArray array = value(key, TomlArray.class, expected);
    List<Object> values = array == null ? List.of() : array.toList();
    if (values.stream().allMatch(type::isInstance)) {
      return values.stream().map(type::cast).toList();
    }
    fault(key, "must be " + expected + ".");
    return List.of();
  }

  private <T> @Nullable T value(String key, Class<T> type, String expected) {
    Object value = has(key) ? table.get(List.of(spelled(key))) : null;
    if (written(key) && type != String.class) {
      InchTwin.of(key)
          .map(InchTwin::key)
          .filter(this::written)
          .ifPresent(
              twin -> fault(twin, "says what " + key + " says, in other units. Keep one of them."));
    }
    if (type.isInstance(value)) {
      return type.cast(value);
    }
    fault(key, (value == null ? "is missing; it must be " : "must be ") + expected + ".");
    return null;
  }

  private int lineOf(String key) {
    TomlPosition position = table.inputPositionOf(List.of(spelled(key)));
    return position == null ? line : position.line();
  }

  private String path(String key) {
    return name.isEmpty() ? key : name + "." + key;
  }
}
