package io.lathewatch.agent.journal;

import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.Json;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;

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

  private final Database database;

  private JournalFile(Database database) {
    this.database = database;
  }

  static JournalFile open(Path file) {
    try {
      Database database = new Database(file, false);
      try {
        prepare(database, Schema.version(database, file));
        return new JournalFile(database);
      } catch (SQLException | RuntimeException e) {
        database.close();
        throw e;
      }
    } catch (SQLException e) {
      throw Schema.explain(file, e);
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
  }

  /** Takes the write lock, or fails with SQLITE_BUSY while another program holds it. */
  void begin() throws SQLException {
    database.script("BEGIN IMMEDIATE");
  }

  JournalEntry insert(Instant time, Event event) throws SQLException {
    Database.Row<JournalEntry> entry =
        row -> new JournalEntry(row.getLong("id"), time, event, row.getString("tool_name"));
    Object[] values = {time.toEpochMilli(), event.type(), Json.write(event), Schema.TOOL_NAMES_KEY};
    return database.rows(entry, INSERT, values).get(0);
  }

  void save(String key, Object state) throws SQLException {
    database.execute("INSERT OR REPLACE INTO state VALUES (?, ?)", key, Json.write(state));
  }

  void commit() throws SQLException {
    database.script("COMMIT");
  }

  /** Also empties the log, which on a full disk may give the next try the room that it needs. */
  void rollBack() {
    database.attempt("ROLLBACK");
    database.attempt("PRAGMA wal_checkpoint(PASSIVE)");
  }

  /** Removes a few of the oldest entries if there are too many, and tells whether it did. */
  boolean prune(JournalSettings settings, Instant now) throws SQLException {
    long bytes = database.number("PRAGMA page_count") * database.number("PRAGMA page_size");
    boolean tooLarge = bytes > JournalSettings.bytes(settings.journalMb());
    long beforeMs = tooLarge ? Long.MAX_VALUE : settings.expiry(now).toEpochMilli();
    long lastId =
        database.number(
            "SELECT max(id) FROM (SELECT id, time_ms FROM events ORDER BY id LIMIT ?)"
                + " WHERE time_ms < ?",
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
