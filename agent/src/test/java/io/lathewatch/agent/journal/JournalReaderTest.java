package io.lathewatch.agent.journal;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.agent.event.Event;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sqlite.ProgressHandler;

class JournalReaderTest {
  @TempDir Path folder;

  private List<Long> ids(JournalQuery query, long last) {
    List<Long> ids = new ArrayList<>();
    try (JournalReader reader = JournalReader.open(folder)) {
      reader.forEach(query, last, entry -> ids.add(entry.id()));
    }
    return ids;
  }

  @Test
  void aBoreHasItsOwnEntriesAndWhatHappenedWhileItWasInWork() {
    Events.store(
        folder,
        List.of(
            Events.cut(3, "before"), // 1
            Events.offset(1, 1),
            Events.cut(3, "of bore 1"),
            new Event.AlarmRaised(Events.alarm(9, "in bore 1")),
            Events.boreEnded(1), // 5
            Events.cut(1, "between"),
            Events.offset(2, 1),
            Events.gauged(1, "late"),
            Events.cut(3, "of bore 2, which never ended"),
            Events.offset(3, 1), // 10
            Events.cut(3, "of bore 3, in work")));

    assertThat(ids(JournalQuery.ofBore(1), 99)).containsExactly(2L, 3L, 4L, 5L, 8L);
    assertThat(ids(JournalQuery.ofBore(2), 99)).containsExactly(7L, 9L);
    assertThat(ids(JournalQuery.ofBore(3), 99)).containsExactly(10L, 11L);
    assertThat(ids(JournalQuery.ofBore(4), 99)).isEmpty();
    assertThat(ids(ofAlarm(9), 99)).containsExactly(4L);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 999, 1000, 1001, 2000, 2001, 9999})
  void pagingNeitherSkipsNorRepeats(int last) {
    Events.store(
        folder,
        IntStream.range(0, 4000)
            .mapToObj(i -> i % 2 == 0 ? Events.note(i) : Events.boreEnded(i))
            .toList());

    assertThat(ids(JournalQuery.ofTypes(Set.of("note")), last))
        .isEqualTo(
            IntStream.range(Math.max(0, 2000 - last), 2000).mapToObj(i -> 2L * i + 1).toList());
  }

  /** Work is counted in SQLite's own steps, which no load on the machine changes. */
  @Test
  void thePagesQueriesDoNoMoreWorkAfterAMonthOfShifts() throws SQLException {
    Events.store(folder, Events.all());
    try (Connection sql =
        DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("journal.db"))) {
      // 20,000 bores, one every two minutes for four weeks, each with an entry of every type.
      sql.createStatement()
          .executeUpdate(
              """
              WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 20000)
              INSERT INTO events (time_ms, type, tool, bore, alarm, body)
              SELECT time_ms, type, tool, bore + i, alarm + i, '' FROM n CROSS JOIN events""");
      for (JournalQuery query :
          List.of(
              JournalQuery.ALL,
              JournalQuery.ofTypes(Set.of("edge-changed")),
              JournalQuery.ofTypes(Set.of("alarm-raised", "alarm-cleared", "gauged")),
              JournalQuery.ofBore(5),
              ofAlarm(12))) {
        assertThat(steps(sql, new QuerySql(query))).as(query.toString()).isBetween(10, 20_000);
      }
    }
  }

  private static int steps(Connection sql, QuerySql selection) throws SQLException {
    AtomicInteger steps = new AtomicInteger();
    ProgressHandler.setHandler(
        sql,
        1,
        new ProgressHandler() {
          @Override
          protected int progress() {
            steps.incrementAndGet();
            return 0;
          }
        });
    try (PreparedStatement query =
        sql.prepareStatement(
            "SELECT count(body) FROM (" + selection.sql("body", "DESC LIMIT 100") + ")")) {
      for (int i = 0; i < selection.values().length; i++) {
        query.setObject(i + 1, selection.values()[i]);
      }
      assertThat(query.executeQuery().getInt(1)).isPositive();
    }
    return steps.get();
  }

  private static JournalQuery ofAlarm(long alarm) {
    return new JournalQuery(Set.of(), null, null, alarm, null, null);
  }
}
