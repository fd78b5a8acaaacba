package io.lathewatch.agent.journal;

import io.lathewatch.agent.event.JournalExtent;
import io.lathewatch.agent.event.Loss;
import io.lathewatch.agent.journal.disk.Database;
import io.lathewatch.agent.journal.disk.Mark;
import io.lathewatch.agent.service.DamagedFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Opens a journal in whatever state a power cut or a person has left it. */
final class Recovery {
  /** A larger journal would take too long to check whole at each start. */
  private static final long CHECKED_WHOLE_BYTES = 16 << 20;

  private static final String CHECK_WANTED = "journal.check";
  private static final String DRAFT = "journal.draft";
  private static final int SMALLEST_BYTES = 512;
  private static final List<String> ENDINGS = List.of("", "-wal", "-shm", "-journal");

  private final Path folder;
  private final Path file;
  private final Optional<JournalExtent> mark;

  private Recovery(Path folder) {
    this.folder = folder;
    file = folder.resolve(Schema.FILE);
    mark = Mark.JOURNAL.read(folder);
  }

  /** Any loss is saved in the journal as a {@link Loss}. */
  static JournalFile open(Path folder) throws SQLException, IOException {
    return new Recovery(folder).open();
  }

  /** Has the next start check the whole file, however large it is. */
  static void suspect(Path folder) {
    try {
      Files.write(folder.resolve(CHECK_WANTED), new byte[0]);
    } catch (IOException e) {
      LoggerFactory.getLogger(Recovery.class).debug("No check was asked for", e);
    }
  }

  private JournalFile open() throws SQLException, IOException {
    String damage = damage();
    if (damage != null) {
      rebuild(damage);
    }
    Files.deleteIfExists(folder.resolve(CHECK_WANTED));
    JournalFile journal = JournalFile.open(file);
    try {
      if (behind(journal.reach())) {
        String evidence =
            "The journal ends at entry %d, but entry %d or later changes had been stored: its log was lost, or an older copy was put back."
                .formatted(journal.reach().lastId(), mark.orElseThrow().lastId());
        journal.lost(new Loss(evidence, true), mark.orElseThrow());
      }
      return journal;
    } catch (SQLException | RuntimeException e) {
      journal.close();
      throw e;
    }
  }

  private boolean behind(JournalExtent reach) {
    return mark.filter(known -> known.commits() > reach.commits()).isPresent();
  }

  /** Reads only. Null for a sound journal, and where there has never been one. */
  private @Nullable String damage() throws SQLException, IOException {
    if (Files.notExists(file)) {
      return mark.isPresent() || Files.exists(with(file, "-wal")) ? "missing" : null;
    }
    long bytes = Files.size(file);
    if (bytes < SMALLEST_BYTES) {
      return "empty";
    }
    boolean whole = bytes <= CHECKED_WHOLE_BYTES || Files.exists(folder.resolve(CHECK_WANTED));
    try (Database database = new Database(file, true)) {
      boolean sound =
          Schema.version(database, file) == 0
              || (bytes % database.number("PRAGMA page_size") == 0
                  && Schema.stateIsSound(database)
                  && (whole ? Schema.isSound(database) : Schema.endIsSound(database)));
      return sound ? null : "damaged";
    } catch (SQLException e) {
      // Only a writer can finish the rollback that a kill has left.
      return Database.damaged(e) ? "damaged" : null;
    }
  }

  /** The draft is complete before anything moves, so a kill on the way only starts this again. */
  private void rebuild(String damage) throws SQLException, IOException {
    Path draft = folder.resolve(DRAFT);
    Path aside = DamagedFiles.nextFolder(folder);
    for (String ending : ENDINGS) {
      Files.deleteIfExists(with(draft, ending));
    }
    JournalFile.open(draft).close();
    Salvage.Result saved =
        damage.equals("damaged")
            ? Salvage.copy(file, draft, mark.orElse(JournalExtent.NONE).lastId())
            : Salvage.Result.NOTHING;
    try (JournalFile fresh = JournalFile.open(draft)) {
      boolean inDoubt = !saved.stateWhole() || behind(fresh.reach());
      String evidence =
          "The journal was %s, and %d entries were saved from it.%s"
              .formatted(
                  damage,
                  saved.entries(),
                  Files.exists(file) ? " It is kept in " + aside + "." : "");
      fresh.lost(new Loss(evidence, inDoubt), saved.reach().and(mark.orElse(JournalExtent.NONE)));
      Mark.JOURNAL.write(folder, fresh.reach());
    }
    for (String ending : ENDINGS) {
      DamagedFiles.move(with(file, ending), aside);
    }
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }

  static Path with(Path file, String ending) {
    return file.resolveSibling(file.getFileName() + ending);
  }
}
