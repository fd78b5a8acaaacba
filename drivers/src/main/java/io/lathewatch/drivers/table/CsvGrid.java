package io.lathewatch.drivers.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.text.LineReader;
import io.lathewatch.drivers.text.Numbers;
import io.lathewatch.drivers.text.Separator;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Splits a text table at the separator that brings out the most column names. */
final class CsvGrid {
  private CsvGrid() {}

  static Grid read(Path file, String text, TableOptions options) {
    if (text.lines().anyMatch(line -> line.length() > LineReader.MAX_LINE_BYTES)) {
      throw new BadInputException(
          "%s: a line is longer than the limit of %d KiB. Give one cut on each line."
              .formatted(file, LineReader.MAX_LINE_BYTES / 1024));
    }
    List<String> head =
        text.lines().filter(line -> !line.isBlank()).limit(Header.SEARCHED_ROWS).toList();
    Separator separator =
        Collections.max(
            List.of(Separator.values()),
            Comparator.comparingInt(candidate -> fit(head, candidate, options)));
    Grid grid = new Grid(file.toString(), separator);
    boolean wrapped = head.stream().noneMatch(line -> Separator.unwrapped(line).equals(line));
    if (separator == Separator.SPACES || wrapped) {
      AtomicLong number = new AtomicLong();
      text.lines().forEach(line -> grid.add(number.incrementAndGet(), separator.split(line)));
    } else {
      addRecords(grid, text, separator);
    }
    return grid;
  }

  /** Spaces also part the words of a title, so they count only where they part numbers too. */
  private static int fit(List<String> head, Separator separator, TableOptions options) {
    int names = 0;
    long numbers = 0;
    for (String line : head) {
      List<String> cells = separator.split(line);
      if (cells.size() <= Grid.MAX_COLUMNS) {
        names = Math.max(names, Header.namesIn(cells, options));
        numbers = Math.max(numbers, cells.stream().filter(Numbers::isNumber).count());
      }
    }
    return separator == Separator.SPACES && numbers < 5 ? 0 : 2 * names + (numbers >= 3 ? 1 : 0);
  }

  private static void addRecords(Grid grid, String text, Separator separator) {
    long line = 0;
    try {
      for (CsvRecord row : separator.csv().ofCsvRecord(text)) {
        line = row.getStartingLineNumber();
        grid.add(line, row.getFields());
      }
    } catch (CsvParseException e) {
      throw grid.fault(
          "the text after line " + line + " is not CSV. Look for a quote that is not closed.");
    }
  }
}
