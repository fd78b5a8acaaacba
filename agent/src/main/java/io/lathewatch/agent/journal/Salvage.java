package io.lathewatch.agent.journal;

import io.lathewatch.agent.event.JournalExtent;
import io.lathewatch.agent.journal.disk.Database;
import io.lathewatch.agent.journal.disk.RowRescue;
import java.nio.file.Path;
import java.sql.SQLException;

/** Copies what can still be read of a damaged journal into a new one. */
final class Salvage {
  /** The agent does not watch yet, so only this many of the newest entries are tried. */
  private static final long MOST_ENTRIES = 300_000;

  private static final String EVENT_COLUMNS =
      "id, time_ms, type, tool, bore, alarm, tool_name, body";

  record Result(long entries, boolean stateWhole, JournalExtent reach) {
    static final Result NOTHING = new Result(0, false, JournalExtent.NONE);
  }

  private final Database from;
  private final Database to;

  private Salvage(Database from, Database to) {
    this.from = from;
    this.to = to;
  }

  static Result copy(Path damaged, Path fresh, long lastId) throws SQLException {
    try (Database from = new Database(damaged, true);
        Database to = new Database(fresh, false)) {

      to.script("BEGIN");
      Result result = new Salvage(from, to).copy(lastId);
      to.script("COMMIT");
      return result;
    } catch (SQLException e) {
      if (Database.damaged(e)) {
        return Result.NOTHING;
      }
      throw e;
    }
  }

  private Result copy(long lastId) throws SQLException {
    RowRescue rescue = new RowRescue(from, to);
    boolean stateWhole = rescue.table("state", "key, body", 0) && stateIsSound();
    rescue.table("events", EVENT_COLUMNS, Math.max(0, lastId - MOST_ENTRIES));
    JournalExtent reach =
        new JournalExtent(
            0,
            to.number("SELECT max(id) FROM events"),
            to.number("SELECT max(bore) FROM events WHERE type = 'offset-decided'"),
            to.number("SELECT max(alarm) FROM events"),
            false);
    return new Result(to.number("SELECT count(*) FROM events"), stateWhole, reach);
  }

  private boolean stateIsSound() {
    try {
      return Schema.stateIsSound(from);
    } catch (SQLException e) {
      return false;
    }
  }
}
