package io.lathewatch.agent.journal;

import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.journal.disk.Database;
import io.lathewatch.agent.journal.disk.Mark;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteErrorCode;

/** The journal's thread: commits the backlog, tries again after a failure, and prunes. */
final class JournalWriter implements Runnable {
  private static final Logger LOG = LoggerFactory.getLogger(JournalWriter.class);
  private static final Duration PRUNE_PERIOD = Duration.ofSeconds(1);
  private static final Duration RETRY_PERIOD = Duration.ofMillis(250);

  private record Committed(Backlog.Batch batch, List<JournalEntry> entries) {}

  private final JournalFile file;
  private final JournalReader reader;
  private final Supplier<Optional<Instant>> trustedTime;
  private @Nullable Committed unreported;
  private final Backlog backlog;
  private final JournalSettings settings;
  private final Consumer<JournalEntry> stored;
  private long pruneDueNs = System.nanoTime();
  private volatile @Nullable String failure;

  JournalWriter(
      JournalFile file,
      JournalReader reader,
      Backlog backlog,
      JournalSettings settings,
      Supplier<Optional<Instant>> trustedTime,
      Consumer<JournalEntry> stored) {
    this.reader = reader;
    this.trustedTime = trustedTime;
    this.file = file;
    this.backlog = backlog;
    this.settings = settings;
    this.stored = stored;
  }

  /** Why the last write failed; null if it did not. Safe from any thread. */
  @Nullable String failure() {
    return failure;
  }

  @Override
  public void run() {
    try (file) {
      while (!backlog.closed()) {
        backlog.awaitWork(Duration.ofNanos(pruneDueNs - System.nanoTime()));
        if (!write()) {
          Thread.sleep(failure == null ? 1 : RETRY_PERIOD.toMillis());
        }
        pruneIfDue();
      }
      drain();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void drain() {
    boolean written = write();
    while (!written && failure == null && !backlog.waitedLongerThan(settings.patience())) {
      written = write();
    }
  }

  private boolean write() {
    try {
      settle();
      if (!backlog.isEmpty()) {
        commitBacklog();
        settle();
      }
      failure = null;
      return true;
    } catch (SQLException | RuntimeException e) {
      file.rollBack();
      // A lock is no failure: it may pass, and if it lasts the watch reports a stall.
      if (!(e instanceof SQLException sql
          && Database.failedWith(sql, SQLiteErrorCode.SQLITE_BUSY))) {
        failure = describe(e);
      }
      return false;
    }
  }

  /** Reports a commit only once a new process would find it. */
  private void settle() throws SQLException {
    if (!file.inPlace()) {
      LOG.warn("Something else has changed or deleted the journal's log. A new one is begun.");
      reader.without(file::renewLog);
    }
    Committed committed = unreported;
    if (committed != null) {
      unreported = null;
      failure = null;
      Mark.JOURNAL.write(file.folder(), file.reach());
      report(committed.batch(), committed.entries());
    }
  }

  private String describe(Exception e) {
    if (e instanceof SQLException sql && Database.damaged(sql)) {
      Recovery.suspect(file.folder());
      return "The journal is damaged. Restart the agent, which saves what can be read.";
    }
    return e instanceof SQLException sql && Database.failedWith(sql, SQLiteErrorCode.SQLITE_FULL)
        ? DiskKeeper.FULL
        : "The journal cannot be written: " + e.getMessage() + ".";
  }

  /** The batch is taken after the lock, so an offset that waits for it can still be given up. */
  private void commitBacklog() throws SQLException {
    file.begin();
    Backlog.Batch batch = backlog.batch();
    for (Map.Entry<String, Object> state : batch.states().entrySet()) {
      file.save(state.getKey(), state.getValue());
    }
    List<JournalEntry> entries = new ArrayList<>();
    for (Backlog.Waiting waiting : batch.events()) {
      entries.add(file.insert(waiting.time(), waiting.event()));
    }
    if (batch.lost() > 0) {
      String text = "Events that could not be stored, and are missing here: " + batch.lost() + ".";
      entries.add(file.insert(Instant.now(), new Event.Note(text, "journal")));
    }
    file.commit();
    unreported = new Committed(batch, entries);
  }

  private void report(Backlog.Batch batch, List<JournalEntry> entries) {
    Set<Backlog.Waiting> late = backlog.committed(batch);
    for (int i = 0; i < entries.size(); i++) {
      JournalEntry entry = entries.get(i);
      if (entry.event() instanceof Event.OffsetDecided offset
          && late.contains(batch.events().get(i))) {
        String reason = "The disk took too long over entry " + entry.id() + ", so it was not sent.";
        backlog.add(
            new Event.OffsetSent(offset.request(), offset.tool(), offset.bore(), "failed", reason));
      } else {
        stored.accept(entry);
      }
    }
    batch.flushes().values().forEach(flush -> flush.complete(late.isEmpty()));
  }

  private void pruneIfDue() {
    if (System.nanoTime() - pruneDueNs < 0) {
      return;
    }
    boolean more = false;
    try {
      if (file.inPlace()) {
        file.shrinkLog();
        more = file.prune(settings, trustedTime.get());
      }
    } catch (SQLException e) {
      file.rollBack();
      LOG.warn("Old journal entries cannot be removed: {}", describe(e));
    }
    pruneDueNs = System.nanoTime() + (more ? 0 : PRUNE_PERIOD.toNanos());
  }
}
