package io.lathewatch.agent.journal;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.agent.config.JournalKeys;
import io.lathewatch.agent.config.toml.TomlFile;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.journal.disk.Database;
import io.lathewatch.testkit.Await;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RetentionTest {
  private static final int MB = 1 << 20;

  @TempDir Path folder;

  private Journal open(String toml) {
    JournalSettings settings = TomlFile.parse("machine.toml", toml, folder, JournalKeys::read);
    return Journal.open(folder, settings, JournalListener.NONE);
  }

  private void file(String name, int bytes, int ageDays) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    Files.write(file, new byte[bytes]);
    Files.setLastModifiedTime(file, FileTime.from(Instant.now().minus(Duration.ofDays(ageDays))));
  }

  private List<String> names(String subfolder) {
    return Stream.of(folder.resolve(subfolder).toFile().list()).sorted().toList();
  }

  private long bytesInUse() {
    try (Database other = new Database(folder.resolve("journal.db"), true)) {
      return other.number("SELECT page_count * page_size FROM pragma_page_count, pragma_page_size");
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
  }

  private static long firstId(Journal journal) {
    return journal.reader().after(0, JournalQuery.ALL, 1).stream()
        .mapToLong(JournalEntry::id)
        .sum();
  }

  @Test
  void aJournalOverItsCapShrinksFromTheOldEndAndKeepsItsState() {
    try (Journal journal = open("")) {
      journal.save("edge", 4);
      IntStream.range(0, 12_000).forEach(i -> journal.emit(Events.cut(1, "P" + i)));
    }
    File file = folder.resolve("journal.db").toFile();
    assertThat(file.length()).isGreaterThan(3 * MB);

    try (Journal journal = open("journal_mb = 1")) {
      Await.until("it fits", () -> bytesInUse() <= MB);
      assertThat(firstId(journal)).isGreaterThan(6000);
      assertThat(journal.load("edge", Integer.class)).contains(4);
      assertThat(journal.latest(1, Event.CutMeasured.class))
          .containsExactly(Events.cut(1, "P11999"));
    }
    assertThat(file.length()).isBetween(MB / 2L, (long) MB);
  }

  @Test
  void entriesPastTheirAgeGoAndTheirIdsAreNotUsedAgain() throws SQLException {
    Events.store(folder, List.of(Events.note(1), Events.note(2)));
    try (Database other = new Database(folder.resolve("journal.db"), false)) {
      other.script("UPDATE events SET time_ms = time_ms - 31 * 86400000");
    }
    try (Journal journal = open("keep_days = 30")) {
      Await.until("they are gone", () -> firstId(journal) == 0);
      journal.emit(Events.note(3));
    }
    try (JournalFile file = JournalFile.open(folder.resolve("journal.db"));
        JournalReader reader = JournalReader.open(folder)) {
      JournalSettings month = new JournalSettings(9, 9, 9, 30, 0, Duration.ZERO);
      assertThat(file.prune(month, Optional.of(Instant.now().plus(Duration.ofDays(29))))).isFalse();
      assertThat(reader.latest(JournalQuery.ALL, 9))
          .extracting(JournalEntry::id)
          .containsExactly(3L);
    }
  }

  @Test
  void theOldestCapturesAndLogsGoAndOtherFilesStay() throws IOException {
    for (int age = 0; age < 4; age++) {
      file("captures/alarm-" + (11 - age) + ".csv", 400_000, age);
      file("logs/lathewatch-" + (4 - age) + ".log", 600_000, age + 1);
    }
    file("captures/notes.txt", 2 * MB, 99);
    file("logs/lathewatch.log", 100, 0);

    new DiskKeeper(folder, new JournalSettings(1, 1, 2, 0, 0, Duration.ZERO))
        .removeOldFiles(Optional.empty());
    assertThat(names("captures")).containsExactly("alarm-10.csv", "alarm-11.csv", "notes.txt");
    assertThat(names("logs")).hasSize(4).doesNotContain("lathewatch-1.log");

    Journal journal = open("keep_days = 1");
    Await.until("the old ones are gone", () -> names("logs").equals(List.of("lathewatch.log")));
    journal.close();
    assertThat(names("captures")).containsExactly("alarm-11.csv", "notes.txt");
  }
}
