package io.lathewatch.agent.journal;

import io.lathewatch.agent.journal.disk.Database;
import io.lathewatch.drivers.BadInputException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.List;
import org.sqlite.SQLiteErrorCode;

/** The journal's tables and their version. */
final class Schema {
  static final String FILE = "journal.db";
  static final String IDENTITY_KEY = "journal-identity";
  static final String TOOL_NAMES_KEY = "tool-names";

  /** "LATH". */
  private static final int APPLICATION_ID = 0x4c415448;

  /** Step n takes a journal from version n to n + 1. A released step is never changed. */
  private static final List<String> STEPS =
      List.of(
          """
          CREATE TABLE events (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            time_ms INTEGER NOT NULL,
            type TEXT NOT NULL,
            tool INTEGER,
            bore INTEGER,
            alarm INTEGER,
            tool_name TEXT,
            body TEXT NOT NULL);
          CREATE INDEX events_by_type ON events (type);
          CREATE INDEX events_by_bore ON events (bore) WHERE bore IS NOT NULL;
          CREATE INDEX events_by_alarm ON events (alarm) WHERE alarm IS NOT NULL;
          CREATE TABLE state (key TEXT PRIMARY KEY, body TEXT NOT NULL);
          INSERT INTO state VALUES ('%s', json_quote(lower(hex(randomblob(6)))));
          """
              .formatted(IDENTITY_KEY));

  private Schema() {}

  static String newIdentity() {
    return HexFormat.of().toHexDigits(new SecureRandom().nextLong(), 12);
  }

  /** The file's version, 0 for an empty file. Refuses one that is newer, or not a journal. */
  static int version(Database database, Path file) throws SQLException {
    long version = database.number("PRAGMA user_version");
    boolean empty = version == 0 && database.number("SELECT count(*) FROM sqlite_schema") == 0;
    if (!empty && database.number("PRAGMA application_id") != APPLICATION_ID) {
      throw new BadInputException(
          file + ": is another program's database. Choose another data folder.");
    }
    if (version > STEPS.size()) {
      throw new BadInputException(
          file
              + ": has schema version "
              + version
              + ", and this lathewatch reads up to version "
              + STEPS.size()
              + ". Install the newer lathewatch that wrote it.");
    }
    return (int) version;
  }

  /** Each step is one transaction, so a kill leaves one version or the next. */
  static void upgrade(Database database, int from) throws SQLException {
    for (int version = from; version < STEPS.size(); version++) {
      database.script(
          "BEGIN IMMEDIATE; %s PRAGMA application_id = %s; PRAGMA user_version = %s; COMMIT;"
              .formatted(STEPS.get(version), APPLICATION_ID, version + 1));
    }
  }

  static boolean isSound(Database database) throws SQLException {
    return passes(database, "PRAGMA integrity_check(1)");
  }

  static boolean stateIsSound(Database database) throws SQLException {
    return passes(database, "PRAGMA integrity_check(state)")
        && database.number("SELECT count(*) FROM state WHERE NOT json_valid(body)") == 0;
  }

  /** Reads the entries that the agent needs at its start. */
  static boolean endIsSound(Database database) throws SQLException {
    return database.number(
            "SELECT count(*) FROM (SELECT body FROM events ORDER BY id DESC LIMIT 1000) WHERE body IS NULL")
        == 0;
  }

  private static boolean passes(Database database, String check) throws SQLException {
    return database.rows(row -> row.getString(1), check).equals(List.of("ok"));
  }

  /** What to tell the user when the file cannot be opened or read. */
  static RuntimeException explain(Path file, SQLException e) {
    if (Database.damaged(e)) {
      return new BadInputException(
          file
              + ": is damaged, or is not a journal. Start the agent, which keeps it aside and saves what can be read.",
          e);
    }
    if (Database.failedWith(e, SQLiteErrorCode.SQLITE_CANTOPEN)
        || Database.failedWith(e, SQLiteErrorCode.SQLITE_READONLY)) {
      return new BadInputException(
          file + ": cannot be opened. Check this user's rights to it and to its folder.", e);
    }
    return new IllegalStateException(file + ": " + e.getMessage(), e);
  }
}
