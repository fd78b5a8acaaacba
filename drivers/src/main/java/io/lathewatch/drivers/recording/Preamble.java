package io.lathewatch.drivers.recording;

import io.lathewatch.drivers.text.Numbers;
import io.lathewatch.drivers.text.Separator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The lines above a recording's rows, and what they state. */
record Preamble(List<String> lines, Separator separator) {
  private static final Pattern RATE =
      Pattern.compile(
          "(?i)[#%\"\\s]*+(?:sampl(?:e|ing)[ _]?(?:rate|frequency)|abtast(?:rate|frequenz)|messrate"
              + "|rate|fs)(?![a-z])([^\\d]{0,24})(\\d[\\d.,' ]{0,24}(?:e[-+]?\\d+)?)(.*)");

  boolean isLvm() {
    return !values("***End_of_Header***").isEmpty() || !values("LabVIEW Measurement").isEmpty();
  }

  boolean isOwn() {
    return !values(OwnFormat.TITLE).isEmpty();
  }

  /** Each line that starts with the key, split, with the key as its first cell. */
  List<List<String>> all(String key) {
    String lower = key.toLowerCase(Locale.ROOT);
    return lines.stream()
        .filter(line -> line.toLowerCase(Locale.ROOT).contains(lower))
        .map(line -> OwnFormat.split(line, separator))
        .filter(cells -> Cells.at(cells, 0).equalsIgnoreCase(key))
        .toList();
  }

  /** The first such line; empty if there is none. */
  List<String> values(String key) {
    return all(key).stream().findFirst().orElse(List.of());
  }

  /** The last line, if it may be a damaged row. */
  Optional<String> lastLineOfNumbers() {
    return lines.stream()
        .skip(Math.max(0, lines.size() - 1))
        .filter(line -> separator.split(line).stream().filter(Numbers::isNumber).count() >= 3)
        .findFirst();
  }

  /** From a line such as {@code Sampling rate [Hz]:,10000} or {@code # fs = 51.2 kHz}. */
  OptionalDouble rateHz(Numbers numbers) {
    for (String line : lines) {
      Matcher rate = RATE.matcher(line);
      if (rate.matches()) {
        String unit = (rate.group(1) + rate.group(3)).toLowerCase(Locale.ROOT);
        double factor = unit.contains("khz") || unit.contains("ks/s") ? 1000 : 1;
        try {
          return OptionalDouble.of(
              factor * numbers.parse(-1, rate.group(2).replaceFirst("[, ]+$", "")));
        } catch (NumberFormatException ambiguous) {
          return OptionalDouble.empty();
        }
      }
    }
    return OptionalDouble.empty();
  }
}
