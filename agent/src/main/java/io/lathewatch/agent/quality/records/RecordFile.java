package io.lathewatch.agent.quality.records;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.lathewatch.agent.event.Json;
import io.lathewatch.agent.journal.disk.Database;
import io.lathewatch.drivers.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** The SQLite file of the records, safe from any thread. Nothing in it is ever removed. */
public final class RecordFile implements AutoCloseable {
  public static final String NAME = "records.db";
  private static final int VERSION = 1;
  private static final String DAMAGED =
      ": is damaged. The running agent keeps it aside, and saves what can be read.";

  /** "LATR". */
  private static final int APPLICATION_ID = 0x4c415452;

  private static final String TABLES =
      """
      CREATE TABLE entries (
        id INTEGER PRIMARY KEY, time_ms INTEGER NOT NULL, kind TEXT NOT NULL,
        subject INTEGER NOT NULL, part INTEGER NOT NULL, label TEXT NOT NULL,
        measured INTEGER NOT NULL, body TEXT NOT NULL, previous TEXT NOT NULL, hash TEXT NOT NULL,
        current INTEGER NOT NULL);
      CREATE INDEX by_part ON entries (part);
      CREATE UNIQUE INDEX by_subject ON entries (kind, subject) WHERE current;
      CREATE INDEX by_serial ON entries (label COLLATE NOCASE, subject) WHERE current AND kind = 'part';
      CREATE INDEX by_order ON entries ((body ->> 'order') COLLATE NOCASE, subject) WHERE current AND kind = 'part';
      CREATE INDEX by_batch ON entries ((body ->> 'batch') COLLATE NOCASE, subject) WHERE current AND kind = 'part';
      CREATE INDEX by_feature ON entries (label, subject) WHERE current AND kind = 'bore';
      CREATE INDEX by_size ON entries (label, subject) WHERE current AND measured;
      CREATE TABLE state (key TEXT PRIMARY KEY, body TEXT NOT NULL);
      """;

  private final Path file;
  private final Database database;
  private final boolean readOnly;
  private volatile boolean damaged;

  private RecordFile(Path file, Database database, boolean readOnly) {
    this.file = file;
    this.database = database;
    this.readOnly = readOnly;
  }

  /** Opens or creates it, for the one who holds the data folder's lock. */
  public static RecordFile toWrite(Path dataFolder) {
    return open(dataFolder.resolve(NAME), false);
  }

  /** Works while an agent writes. */
  public static RecordFile toRead(Path dataFolder) {
    if (Files.notExists(dataFolder.resolve(NAME))) {
      throw new BadInputException(
          dataFolder
              + ": holds no part records. 'lathewatch run' starts them, with the bores that its journal has.");
    }
    return open(dataFolder.resolve(NAME), true);
  }

  static RecordFile open(Path file, boolean readOnly) {
    try {
      RecordFile opened = new RecordFile(file, new Database(file, readOnly), readOnly);
      try {
        opened.prepare();
        return opened;
      } catch (SQLException | RuntimeException e) {
        opened.database.close();
        throw e;
      }
    } catch (SQLException e) {
      throw explain(file, e);
    }
  }

  private void prepare() throws SQLException {
    boolean empty = database.number("SELECT count(*) FROM sqlite_schema") == 0;
    if (empty && readOnly) {
      throw new BadInputException(file + DAMAGED);
    }
    if (!empty && database.number("PRAGMA application_id") != APPLICATION_ID) {
      throw new BadInputException(file + ": is not a file of part records. Move it aside.");
    }
    if (database.number("PRAGMA user_version") > VERSION) {
      throw new BadInputException(file + ": was written by a newer lathewatch. Install that one.");
    }
    if (!readOnly) {
      database.script(
          "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA journal_size_limit = 2097152;");
    }
    if (empty) {
      database.script(
          "BEGIN; %s PRAGMA application_id = %d; PRAGMA user_version = %d; COMMIT;"
              .formatted(TABLES, APPLICATION_ID, VERSION));
    }
  }

  Path folder() {
    return file.toAbsolutePath().resolveSibling("");
  }

  /** Whether a reader or the writer has met damage. */
  boolean damaged() {
    return damaged;
  }

  long number(String sql) {
    return rows(row -> row.getLong(1), sql).get(0);
  }

  /** All of the work is kept, or none. */
  public synchronized void transaction(Runnable work) {
    execute("BEGIN IMMEDIATE");
    try {
      work.run();
      execute("COMMIT");
    } catch (RuntimeException e) {
      database.attempt("ROLLBACK");
      throw e;
    }
  }

  /** Keeps a value that is no part of the chain. */
  public void save(String key, Object state) {
    execute("INSERT OR REPLACE INTO state VALUES (?, ?)", key, Json.write(state));
  }

  public <T> Optional<T> load(String key, Class<T> type) {
    return values(type, "SELECT body FROM state WHERE key = ?", key).stream().findFirst();
  }

  /** The first column of each row is JSON. */
  <T> List<T> values(Class<T> type, String sql, Object... values) {
    return rows(row -> parse(row.getString(1), type), sql, values);
  }

  <T> T parse(String json, Class<T> type) {
    try {
      return Json.MAPPER.readValue(json, type);
    } catch (JsonProcessingException e) {
      throw new BadInputException(
          file + ": an entry cannot be read. 'lathewatch verify' says which has been changed.", e);
    }
  }

  synchronized <T> List<T> rows(Database.Row<T> reader, String sql, Object... values) {
    try {
      return database.rows(reader, sql, values);
    } catch (SQLException e) {
      damaged |= Database.damaged(e);
      throw explain(file, e);
    }
  }

  synchronized void execute(String sql, Object... values) {
    try {
      database.execute(sql, values);
    } catch (SQLException e) {
      damaged |= Database.damaged(e);
      throw explain(file, e);
    }
  }

  private static BadInputException explain(Path file, SQLException e) {
    return Database.damaged(e) ? new BadInputException(file + DAMAGED, e) : unusable(file, e);
  }

  static BadInputException unusable(Path file, Exception e) {
    return new BadInputException(
        file
            + ": cannot be used: "
            + e.getMessage()
            + ". Check the folder's rights and free space.",
        e);
  }

  /** Leaves a single file if it can, which is what gets copied. */
  @Override
  public synchronized void close() {
    if (!readOnly && !damaged) {
      database.attempt("PRAGMA busy_timeout = 0; PRAGMA journal_mode = DELETE");
    }
    database.close();
  }
}
