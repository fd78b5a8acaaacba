package io.lathewatch.drivers.recording;

import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.text.DecimalMark;
import io.lathewatch.drivers.text.Heading;
import io.lathewatch.drivers.text.Numbers;
import io.lathewatch.drivers.text.Separator;
import io.lathewatch.drivers.text.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a recording is laid out, as its first lines show.
 *
 * @param headings one for each column; their texts are empty in a file without names
 * @param linesAbove how many lines stand above the first row
 * @param labels how many cells at the start of a row may be text
 * @param sample the first rows, one cell for each column
 * @param pairs present where the comma is both the separator and the decimal mark
 */
record Layout(
    Path file,
    Preamble preamble,
    List<Heading> headings,
    int linesAbove,
    int labels,
    List<List<String>> sample,
    Optional<CommaPairs> pairs) {

  Separator separator() {
    return preamble.separator();
  }

  /** A reader of numbers that has seen the sample. */
  Numbers numbers(@Nullable DecimalMark given) {
    Numbers numbers = new Numbers(pairs.isPresent() ? DecimalMark.POINT : given);
    for (List<String> row : sample) {
      for (int column = 0; column < row.size(); column++) {
        numbers.observe(column, row.get(column));
      }
    }
    return numbers;
  }

  Stream<String> sampleOf(int column) {
    return sample.stream().map(row -> Cells.at(row, column));
  }

  String title(int column) {
    String text = headings.get(column).text();
    return text.isEmpty() ? String.valueOf(column + 1) : TextFile.quote(text);
  }

  BadInputException fault(String cause) {
    return new BadInputException(file + ": " + cause);
  }

  BadInputException fault(long line, String cause) {
    return new BadInputException(file + ", line " + line + ": " + cause);
  }
}
