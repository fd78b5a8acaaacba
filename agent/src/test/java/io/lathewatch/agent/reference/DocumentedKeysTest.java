package io.lathewatch.agent.reference;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.config.calibration.CalibrationFile;
import io.lathewatch.agent.config.devices.CncSettings;
import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.agent.config.toml.TomlFile;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.testkit.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.recursive.comparison.RecursiveComparator;
import org.assertj.core.api.recursive.comparison.RecursiveComparisonConfiguration;
import org.junit.jupiter.api.Test;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * Holds the manual's tables of keys against the readers. {@link KeyRow} says which tables count.
 */
class DocumentedKeysTest {
  private static final Function<Section, ?> CALIBRATION = reader(CalibrationFile.class, "read");
  private static final List<KeyRow> ROWS = KeyRow.all();
  private static final List<AskedKeys> READERS =
      List.of(
          new AskedKeys(
              Key.Kind.MACHINE,
              MachineFile::read,
              List.of(Map.of(), Map.of("cnc.url", "\"http://lathe:5000\""))),
          new AskedKeys(
              Key.Kind.CALIBRATION,
              CALIBRATION,
              List.of(Map.of(), Map.of("calibration_version", "2"))),
          new AskedKeys(
              Key.Kind.PROFILE, profileReader(), List.of(Map.of("version", "1"), Map.of())));

  /** The arming's fingerprint and a slip's line follow the text, and not what it means. */
  private static final RecursiveComparator MEANING =
      new RecursiveComparator(
          RecursiveComparisonConfiguration.builder()
              .withIgnoredFieldsMatchingRegexes(".*fingerprint", "slips")
              .build());

  private static final class Sample {
    private final String text;
    private final Function<Section, ?> reader;
    private final Object meaning;

    Sample(String text, Function<Section, ?> reader) {
      this.text = text;
      this.reader = reader;
      meaning = read(text);
    }

    /** False too if it has the key already, or is of a variant that does not take it. */
    boolean meansTheSameWith(Key key, String value) {
      String line = key.name() + " = " + value + "\n";
      Matcher heading = Pattern.compile("(?m)^\\[+" + key.table() + "]+\n").matcher(text);
      if (!key.table().isEmpty() && !heading.find()) {
        return false;
      }
      int at = key.table().isEmpty() ? 0 : heading.end();
      try {
        Object stated = read(text.substring(0, at) + line + text.substring(at));
        return stated.equals(meaning) || MEANING.compare(stated, meaning) == 0;
      } catch (BadInputException e) {
        return false;
      }
    }

    private Object read(String toml) {
      return TomlFile.parse("sample", toml, Path.of(""), reader);
    }
  }

  @Test
  void eachKeyThatIsReadHasARow() {
    Set<Key> documented = ROWS.stream().map(KeyRow::key).collect(Collectors.toSet());

    assertThat(asked().stream().filter(key -> !documented.contains(key)))
        .as("Keys with no row in a table headed \"Key in `[their table]`\"")
        .isEmpty();
  }

  @Test
  void eachKeyThatHasARowIsRead() {
    Set<Key> asked = asked();

    assertThat(ROWS.stream().map(KeyRow::key).filter(key -> !asked.contains(key)))
        .as("Documented keys that no reader asks for")
        .isEmpty();
  }

  @Test
  void eachKeyThatIsCalledRequiredIsMissedByTheReader() {
    Set<String> tables = asked().stream().map(Key::table).collect(Collectors.toSet());

    assertThat(ROWS)
        .filteredOn(row -> row.stated().equals("required") && !tables.contains(row.key().path()))
        .isNotEmpty()
        .filteredOn(row -> READERS.stream().noneMatch(reader -> reader.required(row.key())))
        .isEmpty();
  }

  /** A key of several variants, such as a sensor's port, must have that default in one of them. */
  @Test
  void aStatedDefaultMeansTheSameAsLeavingTheKeyOut() throws IOException {
    List<Sample> machines = new ArrayList<>();
    for (String text : variants("machines.toml")) {
      machines.add(new Sample(text, MachineFile::read));
    }
    String calibration = variants("calibration.toml").get(0);
    // A pressure that is given alone changes the exponent too.
    List<Sample> calibrations =
        Stream.of("[wear]\n", "[wear]\nexponent = 2\n")
            .map(wear -> new Sample(calibration.replace("[wear]\n", wear), CALIBRATION))
            .toList();

    assertThat(ROWS)
        .filteredOn(row -> !row.value().isEmpty())
        .isNotEmpty()
        .filteredOn(
            row ->
                (row.key().file() == Key.Kind.MACHINE ? machines : calibrations)
                    .stream()
                        .noneMatch(file -> file.meansTheSameWith(row.key(), row.value().get(0))))
        .as("Wrong defaults, or ones for whose table resources/reference has no sample")
        .isEmpty();
  }

  /** A profile's [nodes] are documented once, as those of [cnc]. */
  private static Set<Key> asked() {
    return READERS.stream()
        .flatMap(reader -> reader.keys().stream())
        .map(
            key ->
                key.file() == Key.Kind.PROFILE && key.table().equals("nodes")
                    ? new Key(Key.Kind.MACHINE, "cnc.nodes", key.name())
                    : key)
        .collect(Collectors.toSet());
  }

  private static List<String> variants(String name) throws IOException {
    Path file = Checkout.file("agent/src/test/resources/reference/" + name);
    return Stream.of(Files.readString(file).split("(?m)^(?=version = )"))
        .filter(text -> text.contains("version = "))
        .toList();
  }

  private static Function<Section, ?> profileReader() {
    String name = CncSettings.class.getPackageName() + ".CncProfileFile";
    return reader(ReflectionSupport.tryToLoadClass(name).toOptional().orElseThrow(), "layer");
  }

  private static Function<Section, ?> reader(Class<?> type, String method) {
    return top ->
        ReflectionSupport.invokeMethod(
            ReflectionSupport.findMethod(type, method, Section.class).orElseThrow(), null, top);
  }
}
