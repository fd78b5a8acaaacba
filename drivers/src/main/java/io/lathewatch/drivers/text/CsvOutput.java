package io.lathewatch.drivers.text;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes CSV in which text stays text: a spreadsheet that opens it finds no formula. */
public final class CsvOutput {
  /** Also after a semicolon or tab, at which a spreadsheet in another locale starts a cell. */
  private static final Pattern FORMULA = Pattern.compile("(^|[;\\t])(?=[\\s\"]*[-=+@])");

  private final CsvWriter csv;

  /** The caller flushes and closes the writer. */
  public CsvOutput(Writer out) {
    csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(out);
  }

  /** A {@link Number} is written as one, null as an empty cell, and all else as text. */
  public void row(@Nullable Object... cells) {
    row(Arrays.asList(cells));
  }

  public void row(List<? extends @Nullable Object> cells) {
    csv.writeRecord(cells.stream().map(CsvOutput::cell).toList());
  }

  private static String cell(@Nullable Object value) {
    if (value instanceof Double number && Double.isFinite(number)) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    String text = Objects.toString(value, "");
    return value instanceof Number ? text : FORMULA.matcher(text).replaceAll("$1'");
  }
}
