package io.lathewatch.agent.quality.records;

import io.lathewatch.agent.journal.disk.Database;
import io.lathewatch.agent.journal.disk.Mark;
import io.lathewatch.agent.journal.disk.RowRescue;
import io.lathewatch.agent.service.DamagedFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Opens the records in whatever state a power cut or a person has left them. What is lost becomes a
 * {@link RecordLoss} in the chain, and the journal is then followed again from its start.
 */
final class RecordRecovery {
  private static final Mark<Reach> MARK = new Mark<>("records.mark", Reach.class);

  /** A larger file is checked whole only after damage has been met in it. */
  private static final long CHECKED_WHOLE_BYTES = 16 << 20;

  private static final int SMALLEST_BYTES = 512;
  private static final List<String> ENDINGS = List.of("", "-wal", "-shm", "-journal");

  /** The last entry that was stored, and the journal that it came from. */
  record Reach(Chain.Head head, Progress.Place place) {}

  private final Path folder;
  private final Path file;
  private final Path ready;
  private final Optional<Reach> mark;

  private RecordRecovery(Path folder) {
    this.folder = folder;
    file = folder.resolve(RecordFile.NAME);
    ready = folder.resolve("records.ready");
    mark = MARK.read(folder);
  }

  static RecordFile open(Path folder, boolean suspect) {
    RecordRecovery recovery = new RecordRecovery(folder);
    try {
      return recovery.open(suspect);
    } catch (IOException | SQLException e) {
      throw RecordFile.unusable(recovery.file, e);
    }
  }

  static void mark(Path folder, Reach reach) {
    MARK.write(folder, reach);
  }

  /** The last entry that is known to have been stored; 0 for none. */
  static long lastEntry(Path folder) {
    return MARK.read(folder).map(reach -> reach.head().id()).orElse(0L);
  }

  private RecordFile open(boolean suspect) throws IOException, SQLException {
    if (Files.notExists(ready)) {
      String damage = damage(suspect);
      if (damage != null || Files.notExists(file)) {
        draft(damage);
      }
    }
    if (Files.exists(ready)) {
      Path aside = DamagedFiles.nextFolder(folder);
      for (String ending : ENDINGS) {
        DamagedFiles.move(folder.resolve(RecordFile.NAME + ending), aside);
      }
      Files.move(ready, file, StandardCopyOption.ATOMIC_MOVE);
    }
    RecordFile records = RecordFile.toWrite(folder);
    try {
      Chain chain = new Chain(records);
      Chain.Head last = chain.head();
      if (mark.isPresent() && mark.get().head().id() > last.id()) {
        String evidence =
            "The part records ended at entry %d, but entry %d had been stored: their log was lost, or an older copy was put back."
                .formatted(last.id(), mark.get().head().id());
        records.transaction(() -> chain.lost(mark.get().head(), evidence));
      }
      return records;
    } catch (RuntimeException e) {
      records.close();
      throw e;
    }
  }

  /** Reads only. Null for sound records, and where there have never been any. */
  private @Nullable String damage(boolean suspect) throws IOException {
    if (Files.notExists(file)) {
      return mark.isPresent() || Files.exists(folder.resolve(RecordFile.NAME + "-wal"))
          ? "missing"
          : null;
    }
    long bytes = Files.size(file);
    if (bytes < SMALLEST_BYTES) {
      return "empty";
    }
    String check =
        "PRAGMA integrity_check(%s)"
            .formatted(suspect || bytes <= CHECKED_WHOLE_BYTES ? "1" : "state");
    try (Database database = new Database(file, true)) {
      boolean sound =
          bytes % database.number("PRAGMA page_size") == 0
              && database.number("SELECT count(*) FROM sqlite_schema") > 0
              && database.rows(row -> row.getString(1), check).equals(List.of("ok"))
              && database.number("SELECT count(*) FROM state WHERE NOT json_valid(body)") == 0;
      return sound ? null : "damaged";
    } catch (SQLException e) {
      // Only a writer can finish the rollback that a kill has left.
      return Database.damaged(e) ? "damaged" : null;
    }
  }

  /** The new file is complete before anything moves, so a kill on the way loses nothing more. */
  private void draft(@Nullable String damage) throws IOException, SQLException {
    Path draft = folder.resolve("records.draft");
    for (String ending : ENDINGS) {
      Files.deleteIfExists(folder.resolve(draft.getFileName() + ending));
    }
    RecordFile.open(draft, false).close();
    if (damage != null) {
      if (damage.equals("damaged")) {
        rescue(draft);
      }
      try (RecordFile fresh = RecordFile.open(draft, false)) {
        fresh.transaction(() -> beginAgain(fresh, damage));
      }
    }
    Files.move(draft, ready, StandardCopyOption.ATOMIC_MOVE);
  }

  private void rescue(Path draft) throws SQLException {
    try (Database from = new Database(file, true);
        Database to = new Database(draft, false)) {
      RowRescue rescue = new RowRescue(from, to);
      to.script("BEGIN");
      rescue.table("state", "key, body", 0);
      rescue.table("entries", Entry.COLUMNS + ", current", 0);
      to.script(
          """
          UPDATE entries SET current = 0 WHERE current;
          UPDATE entries SET current = 1 WHERE id IN (SELECT max(id) FROM entries GROUP BY kind, subject);
          COMMIT;""");
    } catch (SQLException e) {
      if (!Database.damaged(e)) {
        throw e;
      }
    }
  }

  private void beginAgain(RecordFile fresh, String damage) {
    Chain chain = new Chain(fresh);
    Progress.Place was =
        mark.map(Reach::place).orElseGet(() -> new Records(fresh).progress().place());
    long journals = fresh.number("SELECT max(part) FROM entries") / Part.IDS_OF_A_JOURNAL;
    Progress.Place start =
        new Progress.Place(
            0, was.timeMs(), Math.max(was.journals(), (int) journals), was.foreignBores());
    fresh.save(
        Progress.KEY,
        new Progress(start, Progress.Next.NONE, null, Progress.Next.NONE, List.of(), Map.of()));
    String evidence =
        "The file of the part records was %s, and %d of %s entries were saved from it.%s"
            .formatted(
                damage,
                fresh.number("SELECT count(*) FROM entries"),
                mark.map(reach -> "at least " + reach.head().id()).orElse("an unknown number of"),
                Files.exists(file)
                    ? " It is kept in " + folder.relativize(DamagedFiles.nextFolder(folder)) + "."
                    : "");
    chain.lost(mark.map(Reach::head).orElseGet(chain::head), evidence);
  }
}
