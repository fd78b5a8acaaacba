package io.lathewatch.agent.journal.disk;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.sqlite.SQLiteErrorCode;

/** Copies the rows that can still be read of a damaged database. Each has JSON in {@code body}. */
public final class RowRescue {
  /** The step over unreadable rows grows with each miss, and is past any id after this many. */
  private static final int MOST_MISSES = 600;

  private final Database from;
  private final Database to;
  private long lastRow;

  public RowRescue(Database from, Database to) {
    this.from = from;
    this.to = to;
    // Without this, SQLite reads nothing from a file that is shorter than its header says.
    from.attempt("PRAGMA writable_schema = ON");
  }

  /** Whether every row could be read. */
  public boolean table(String table, String columns, long afterRow) throws SQLException {
    int count = columns.split(",", -1).length;
    String select =
        "SELECT rowid, %s FROM %s WHERE rowid > ? AND json_valid(body) ORDER BY rowid"
            .formatted(columns, table);
    String insert =
        "INSERT OR REPLACE INTO %s (%s) VALUES (?%s)"
            .formatted(table, columns, ", ?".repeat(count - 1));
    boolean whole = true;
    long step = 1;
    lastRow = afterRow;
    for (int misses = 0; misses < MOST_MISSES; misses++) {
      long before = lastRow;
      if (copyRows(select, insert, count)) {
        return whole;
      }
      whole = false;
      misses = lastRow > before ? 0 : misses;
      step = lastRow > before ? 1 : step + (misses < 64 ? 0 : 1 + step / 32);
      lastRow += step;
    }
    return false;
  }

  private boolean copyRows(String select, String insert, int count) throws SQLException {
    try {
      from.rows(row -> copyRow(row, insert, count), select, lastRow);
      return true;
    } catch (SQLException e) {
      if (Database.failedWith(e, SQLiteErrorCode.SQLITE_FULL)) {
        throw e;
      }
      return false;
    }
  }

  private int copyRow(ResultSet row, String insert, int count) throws SQLException {
    lastRow = Math.max(lastRow, row.getLong(1));
    Object[] values = new Object[count];
    for (int i = 0; i < count; i++) {
      values[i] = row.getObject(i + 2);
    }
    return to.execute(insert, values);
  }
}
