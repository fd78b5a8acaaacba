package io.lathewatch.agent.journal.disk;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;

/** One connection to a SQLite file, for one thread at a time. */
public final class Database implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Database.class);

  public interface Row<T> {
    T read(ResultSet row) throws SQLException;
  }

  private final Connection connection;

  public Database(Path file, boolean readOnly) throws SQLException {
    NativeSqlite.load();
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(readOnly);
    config.setBusyTimeout(5000);
    config.setGetGeneratedKeys(false);
    // As a URI, so that a '?' in a folder's name is not taken for the start of options.
    connection = config.createConnection("jdbc:sqlite:" + file.toAbsolutePath().toUri());
  }

  /** Whether the primary result code is this one. */
  public static boolean failedWith(SQLException e, SQLiteErrorCode code) {
    return (e.getErrorCode() & 0xff) == code.code;
  }

  public static boolean damaged(SQLException e) {
    return failedWith(e, SQLiteErrorCode.SQLITE_NOTADB)
        || failedWith(e, SQLiteErrorCode.SQLITE_CORRUPT);
  }

  /** Gives the number of rows changed. */
  public int execute(String sql, @Nullable Object... values) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      bind(statement, values);
      statement.execute();
      return statement.getUpdateCount();
    }
  }

  /** Runs statements without parameters, each to its end. */
  public void script(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.executeUpdate(sql);
    }
  }

  public <T> List<T> rows(Row<T> reader, String sql, @Nullable Object... values)
      throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      bind(statement, values);
      try (ResultSet row = statement.executeQuery()) {
        List<T> found = new ArrayList<>();
        while (row.next()) {
          found.add(reader.read(row));
        }
        return found;
      }
    }
  }

  /** The first value of the answer; 0 for none. */
  public long number(String sql, @Nullable Object... values) throws SQLException {
    return rows(row -> row.getLong(1), sql, values).stream().findFirst().orElse(0L);
  }

  /** For a step whose failure changes nothing, such as a rollback that SQLite has done itself. */
  public void attempt(String sql) {
    try {
      script(sql);
    } catch (SQLException e) {
      LOG.debug("{} was not carried out", sql, e);
    }
  }

  private static void bind(PreparedStatement statement, @Nullable Object[] values)
      throws SQLException {
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
  }

  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      LOG.warn("The journal did not close cleanly", e);
    }
  }
}
