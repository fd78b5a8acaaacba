package io.lathewatch.agent.journal;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A query as SQL. Values are always parameters. */
final class QuerySql {
  /** The second branch is bounded by ids, so both use an index however long the journal is. */
  private static final String LIFE_OF_BORE =
      """
      id IN (SELECT id FROM events WHERE bore = ?
        UNION SELECT id FROM events WHERE bore IS NULL
          AND id > (SELECT min(id) FROM events WHERE bore = ?)
          AND id < coalesce(
            (SELECT max(id) FROM events WHERE bore = ? AND +type = 'bore-ended'),
            (SELECT min(id) FROM events WHERE bore = ? + 1),
            9223372036854775807))""";

  private final List<String> conditions = new ArrayList<>();
  private final List<Object> values = new ArrayList<>();

  QuerySql(JournalQuery query) {
    if (!query.types().isEmpty()) {
      conditions.add("type IN (?" + ", ?".repeat(query.types().size() - 1) + ")");
      values.addAll(query.types());
    }
    where("tool = ?", query.tool());
    where("alarm = ?", query.alarm());
    where(LIFE_OF_BORE, query.bore());
    where("time_ms >= ?", query.since() == null ? null : millis(query.since()));
    where("time_ms < ?", query.until() == null ? null : millis(query.until()));
  }

  /** A time beyond what milliseconds can count lies before or after every entry. */
  private static long millis(Instant time) {
    try {
      return time.toEpochMilli();
    } catch (ArithmeticException e) {
      return time.isAfter(Instant.EPOCH) ? Long.MAX_VALUE : Long.MIN_VALUE;
    }
  }

  /** Adds a condition, with the value for each of its parameters. No value, no condition. */
  QuerySql where(String condition, @Nullable Object value) {
    if (value != null) {
      conditions.add(condition);
      condition.chars().filter(c -> c == '?').forEach(unused -> values.add(value));
    }
    return this;
  }

  String sql(String columns, String ending) {
    String where = conditions.isEmpty() ? "" : " WHERE " + String.join(" AND ", conditions);
    return "SELECT " + columns + " FROM events" + where + " ORDER BY id " + ending;
  }

  Object[] values() {
    return values.toArray();
  }
}
