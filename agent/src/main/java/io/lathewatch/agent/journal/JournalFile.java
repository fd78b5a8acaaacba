package io.lathewatch.agent.journal;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.JournalExtent;
import io.lathewatch.agent.event.Json;
import io.lathewatch.agent.event.Loss;
import io.lathewatch.agent.journal.disk.Database;
import io.lathewatch.agent.journal.disk.OpenFiles;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The writing connection. Only the journal's thread uses it once it is open. */
final class JournalFile implements AutoCloseable {
  private static final int PRUNE_STEP = 500;
  private static final String INSERT =
      """
      INSERT INTO events (time_ms, type, body, tool, bore, alarm, tool_name)
        SELECT ?1, ?2, ?3, tool, ?3 ->> '$.bore', ?3 ->> '$.alarm.id',
          (SELECT nullif(body ->> ('$."' || tool || '"'), '') FROM state WHERE key = ?4)
        FROM (SELECT coalesce(?3 ->> '$.tool', ?3 ->> '$.alarm.tool') AS tool)
      RETURNING id, tool_name""";

  private static final long FUTURE_MS = Duration.ofDays(1).toMillis();

  private final Path file;
  private Database database;
  private boolean connected = true;
  private OpenFiles files;
  private JournalExtent reach;
  private JournalExtent uncommitted;

  private JournalFile(Path file) throws SQLException {
    this.file = file;
    database = connect(file);
    try {
      reach = load(JournalExtent.KEY, JournalExtent.class, JournalExtent.NONE);
    } catch (SQLException e) {
      database.close();
      throw e;
    }
    uncommitted = reach;
    files = OpenFiles.of(file);
  }

  static JournalFile open(Path file) throws SQLException {
    return new JournalFile(file);
  }

  private static Database connect(Path file) throws SQLException {
    Database database = new Database(file, false);
    try {
      prepare(database, Schema.version(database, file));
      return database;
    } catch (SQLException | RuntimeException e) {
      database.close();
      throw e;
    }
  }

  private static void prepare(Database database, int version) throws SQLException {
    if (version == 0) {
      database.script("PRAGMA auto_vacuum = INCREMENTAL");
    }
    // FULL syncs the log at each commit: a reported entry survives a power cut, not only a kill.
    database.script(
        """
        PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON;
        PRAGMA wal_autocheckpoint = 250; PRAGMA journal_size_limit = 2097152;""");
    Schema.upgrade(database, version);
    database.script("PRAGMA busy_timeout = 100");
    // The first read makes the log's files.
    database.number("SELECT count(*) FROM sqlite_schema");
  }

  Path folder() {
    return file.toAbsolutePath().resolveSibling("");
  }

  JournalExtent reach() {
    return reach;
  }

  private <T> T load(String key, Class<T> type, T otherwise) throws SQLException {
    List<String> found =
        database.rows(row -> row.getString(1), "SELECT body FROM state WHERE key = ?", key);
    try {
      return found.isEmpty()
          ? otherwise
          : Objects.requireNonNullElse(Json.MAPPER.readValue(found.get(0), type), otherwise);
    } catch (JsonProcessingException e) {
      return otherwise;
    }
  }

  /** Saves a loss, and goes on under a new identity, beyond every number that was given before. */
  void lost(Loss loss, JournalExtent known) throws SQLException {
    begin();
    uncommitted = reach.and(known);
    save(Loss.KEY, load(Loss.KEY, Loss.class, Loss.NONE).and(loss));
    save(Schema.IDENTITY_KEY, Schema.newIdentity());
    long lastId =
        Math.max(uncommitted.lastId(), database.number("SELECT max(seq) FROM sqlite_sequence"));
    database.script("DELETE FROM sqlite_sequence");
    database.execute("INSERT INTO sqlite_sequence VALUES ('events', ?)", lastId);
    commit();
  }

  /**
   * Whether a new process would find all that was committed. Fails if the journal itself is gone.
   */
  boolean inPlace() throws SQLException {
    OpenFiles now = OpenFiles.of(file);
    if (!now.sameJournal(files)) {
      throw new SQLException("it is gone from the data folder. Restart the agent");
    }
    boolean same = connected && now.sameLog(files) && now.logBytes() >= files.logBytes();
    files = same ? now : files;
    return same;
  }

  /** Empties the log that is still open into the journal, and starts a new one. */
  void renewLog() throws SQLException {
    if (connected) {
      if (database.number("PRAGMA wal_checkpoint(TRUNCATE)") != 0) {
        throw new SQLException(
            "its log was deleted, and another program still reads from that. Close the program");
      }
      database.close();
      connected = false;
    }
    database = connect(file);
    connected = true;
    files = OpenFiles.of(file);
  }

  /** Shrinks a log that grew while another program read, unless that still reads. */
  void shrinkLog() {
    if (files.logBytes() > DiskKeeper.USUAL_LOG_BYTES) {
      database.attempt(
          "PRAGMA busy_timeout = 0; PRAGMA wal_checkpoint(TRUNCATE); PRAGMA busy_timeout = 100");
      wrote();
    }
  }

  /** SQLite may have shortened the log itself. */
  private void wrote() {
    long bytes = Recovery.with(file, "-wal").toFile().length();
    files = new OpenFiles(files.journal(), files.log(), files.index(), bytes);
  }

  /** Takes the write lock, or fails with SQLITE_BUSY while another program holds it. */
  void begin() throws SQLException {
    database.script("BEGIN IMMEDIATE");
    uncommitted = reach;
  }

  JournalEntry insert(Instant time, Event event) throws SQLException {
    Database.Row<JournalEntry> entry =
        row -> new JournalEntry(row.getLong("id"), time, event, row.getString("tool_name"));
    Object[] values = {time.toEpochMilli(), event.type(), Json.write(event), Schema.TOOL_NAMES_KEY};
    JournalEntry stored = database.rows(entry, INSERT, values).get(0);
    uncommitted = uncommitted.after(stored.id(), event);
    return stored;
  }

  void save(String key, Object state) throws SQLException {
    database.execute("INSERT OR REPLACE INTO state VALUES (?, ?)", key, Json.write(state));
  }

  void commit() throws SQLException {
    save(JournalExtent.KEY, uncommitted.committed());
    database.script("COMMIT");
    reach = uncommitted.committed();
    wrote();
  }

  /** Also empties the log, which on a full disk may give the next try the room that it needs. */
  void rollBack() {
    database.attempt("ROLLBACK");
    database.attempt("PRAGMA wal_checkpoint(PASSIVE)");
  }

  /**
   * Removes a few of the oldest entries if there are too many, and tells whether it did. Entries
   * from the future do not hold up those behind them.
   */
  boolean prune(JournalSettings settings, Optional<Instant> now) throws SQLException {
    long bytes = database.number("PRAGMA page_count") * database.number("PRAGMA page_size");
    boolean tooLarge = bytes > JournalSettings.bytes(settings.journalMb());
    if (!tooLarge && (now.isEmpty() || settings.keepDays() == 0)) {
      return false;
    }
    long beforeMs = tooLarge ? Long.MAX_VALUE : settings.expiry(now).toEpochMilli();
    long lastId =
        database.number(
            "SELECT max(id) FROM (SELECT id, time_ms FROM events WHERE time_ms < ? ORDER BY id LIMIT ?)"
                + " WHERE time_ms < ?",
            tooLarge ? Long.MAX_VALUE : now.orElseThrow().toEpochMilli() + FUTURE_MS,
            PRUNE_STEP,
            beforeMs);
    if (lastId > 0) {
      begin();
      database.execute("DELETE FROM events WHERE id <= ? AND time_ms < ?", lastId, beforeMs);
      database.script("PRAGMA incremental_vacuum");
      commit();
    }
    return lastId > 0;
  }

  /** Leaves a single file if it can, which a user who may not write to the folder can read too. */
  @Override
  public void close() {
    database.attempt("PRAGMA journal_mode = DELETE");
    database.close();
  }
}
