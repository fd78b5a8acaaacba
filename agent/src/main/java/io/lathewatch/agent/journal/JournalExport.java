package io.lathewatch.agent.journal;

import io.lathewatch.agent.event.Json;
import io.lathewatch.drivers.text.CsvOutput;
import io.lathewatch.drivers.text.PendingFile;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * Writes out the newest entries that match. Each form streams, so a journal of any size fits in
 * memory.
 */
public final class JournalExport {
  private final JournalReader journal;
  private final JournalQuery query;
  private final long last;
  private long count;

  public JournalExport(JournalReader journal, JournalQuery query, long last) {
    this.journal = journal;
    this.query = query;
    this.last = last;
  }

  /** How many entries have been written. */
  public long count() {
    return count;
  }

  public void forEach(Consumer<JournalEntry> visitor) {
    journal.forEach(query, last, visitor.andThen(unused -> count++));
  }

  public void json(Consumer<String> target) {
    target.accept("{\"entries\":[");
    forEach(entry -> target.accept((count == 0 ? "" : ",") + Json.write(entry)));
    target.accept("]}\n");
  }

  public void csv(Consumer<String> target) {
    EntryColumns columns = new EntryColumns(query.types());
    StringWriter line = new StringWriter();
    CsvOutput table = new CsvOutput(line);
    Consumer<List<?>> write =
        cells -> {
          table.row(cells);
          target.accept(line.toString());
          line.getBuffer().setLength(0);
        };
    write.accept(columns.header());
    forEach(entry -> write.accept(columns.row(entry)));
  }

  public void csvFile(Path target) {
    try (PendingFile file = new PendingFile(target)) {
      // Without the byte order mark, Excel misreads µ and Ø.
      file.append("\uFEFF");
      csv(file::append);
      file.commit();
    }
  }
}
