package io.lathewatch.agent.journal;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.Json;
import io.lathewatch.agent.event.SavedState;
import io.lathewatch.agent.journal.disk.Database;
import io.lathewatch.drivers.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads a journal, from any thread or process, while an agent writes to it. No read keeps a
 * transaction open for long, so a slow export never makes the write-ahead log grow.
 */
public final class JournalReader implements SavedState, AutoCloseable {
  /** The most entries that one call gives. */
  public static final int MOST_ENTRIES = 10_000;

  private static final int PAGE = 1000;
  private static final String COLUMNS = "id, time_ms, type, tool_name, body";

  private final Path file;
  private @Nullable Database database;
  private boolean closed;

  private JournalReader(Path file, Database database) {
    this.file = file;
    this.database = database;
  }

  public static JournalReader open(Path dataFolder) {
    Path file = dataFolder.resolve(Schema.FILE);
    if (Files.notExists(file)) {
      throw noJournal(dataFolder);
    }
    try {
      Database database = new Database(file, true);
      try {
        if (Schema.version(database, file) == 0) {
          throw noJournal(dataFolder);
        }
        return new JournalReader(file, database);
      } catch (SQLException | RuntimeException e) {
        database.close();
        throw e;
      }
    } catch (SQLException e) {
      throw Schema.explain(file, e);
    }
  }

  private static BadInputException noJournal(Path dataFolder) {
    return new BadInputException(
        dataFolder + ": holds no journal. 'lathewatch run' starts one in its data folder.");
  }

  /** The newest entries that match, oldest first. */
  public List<JournalEntry> latest(JournalQuery query, int count) {
    List<JournalEntry> found = entries(new QuerySql(query), "DESC", count);
    Collections.reverse(found);
    return found;
  }

  /** The first entries that match after this id, oldest first. */
  public List<JournalEntry> after(long id, JournalQuery query, int count) {
    return entries(new QuerySql(query).where("id > ?", id), "ASC", count);
  }

  /** Visits the last so many entries that match now, oldest first, in constant memory. */
  public void forEach(JournalQuery query, long last, Consumer<JournalEntry> visitor) {
    long newest = lastId();
    QuerySql older = new QuerySql(query).where("id <= ?", newest);
    long done =
        last >= newest ? 0 : number(older.sql("id", "DESC LIMIT 1 OFFSET " + last), older.values());
    while (done < newest) {
      QuerySql rest = new QuerySql(query).where("id > ?", done).where("id <= ?", newest);
      List<JournalEntry> page = entries(rest, "ASC", PAGE);
      page.forEach(visitor);
      done = page.size() < PAGE ? newest : page.get(PAGE - 1).id();
    }
  }

  /** The id of the last entry ever stored; 0 for none. */
  public long lastId() {
    return number("SELECT seq FROM sqlite_sequence WHERE name = 'events'");
  }

  /** A row of saved state as it is stored. */
  public Optional<String> stateText(String key) {
    return rows(row -> row.getString(1), "SELECT body FROM state WHERE key = ?", key).stream()
        .findFirst();
  }

  @Override
  public <T> Optional<T> load(String key, Class<T> type) {
    Optional<String> found = stateText(key);
    try {
      return found.isEmpty()
          ? Optional.empty()
          : Optional.ofNullable(Json.MAPPER.readValue(found.get(), type));
    } catch (JsonProcessingException e) {
      throw new BadInputException(
          file + ": the saved state '" + key + "' cannot be read: " + e.getOriginalMessage() + ".",
          e);
    }
  }

  private List<JournalEntry> entries(QuerySql selection, String order, int count) {
    String ending = order + " LIMIT " + Math.max(0, Math.min(count, MOST_ENTRIES));
    return rows(JournalReader::entry, selection.sql(COLUMNS, ending), selection.values());
  }

  private static JournalEntry entry(ResultSet row) throws SQLException {
    Event event = EventTypes.parse(row.getString("type"), row.getString("body"));
    return new JournalEntry(
        row.getLong("id"),
        Instant.ofEpochMilli(row.getLong("time_ms")),
        event,
        row.getString("tool_name"));
  }

  private long number(String sql, Object... values) {
    return rows(row -> row.getLong(1), sql, values).stream().findFirst().orElse(0L);
  }

  private synchronized <T> List<T> rows(Database.Row<T> reader, String sql, Object... values) {
    try {
      if (closed) {
        throw new SQLException("the journal is closed");
      }
      if (database == null) {
        database = new Database(file, true);
      }
      return database.rows(reader, sql, values);
    } catch (SQLException e) {
      throw Schema.explain(file, e);
    }
  }

  /** A step that needs this process to have no other connection. */
  interface Alone {
    void run() throws SQLException;
  }

  synchronized void without(Alone step) throws SQLException {
    disconnect();
    step.run();
  }

  private void disconnect() {
    if (database != null) {
      database.close();
      database = null;
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    disconnect();
  }
}
