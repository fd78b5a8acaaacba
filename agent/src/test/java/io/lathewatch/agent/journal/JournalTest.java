package io.lathewatch.agent.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonValue;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.journal.disk.Database;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.testkit.Await;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JournalTest {
  record Edge(int number, double vbUm) {}

  @TempDir Path folder;
  private final Heard heard = new Heard();

  private Journal impatient() {
    return Journal.open(
        folder, new JournalSettings(1024, 1024, 50, 0, 0, Duration.ofMillis(200)), heard);
  }

  private Database otherProgram() throws SQLException {
    return new Database(folder.resolve("journal.db"), false);
  }

  private List<Event> onDisk() {
    List<Event> events = new ArrayList<>();
    try (JournalReader reader = JournalReader.open(folder)) {
      reader.forEach(JournalQuery.ALL, Long.MAX_VALUE, entry -> events.add(entry.event()));
    }
    return events;
  }

  @Test
  void everyTypeOfEventComesBackAsItWentIn() {
    Events.store(folder, Events.all());

    assertThat(onDisk()).isEqualTo(Events.all());
    assertThat(Events.all().stream().map(Event::type).distinct())
        .containsExactlyInAnyOrderElementsOf(EventTypes.names());
  }

  @Test
  void anEntryAndTheStateBeforeItAreOnDiskWhenItIsReported() {
    CompletableFuture<List<Object>> seen = new CompletableFuture<>();
    JournalListener looker =
        new JournalListener() {
          @Override
          public void stored(JournalEntry entry) {
            try (JournalReader reader = JournalReader.open(folder)) {
              seen.complete(List.of(reader.lastId(), reader.load("edge", Edge.class)));
            }
          }
        };
    try (Journal journal = Events.open(folder, looker)) {
      journal.save("edge", new Edge(1, 290));
      journal.save("edge", new Edge(2, 0));
      journal.emit(new Event.EdgeChanged(3, 2, "cnc", 1L));
      assertThat(journal.flushed().join()).isTrue();
    }
    assertThat(seen).isCompletedWithValue(List.of(1L, Optional.of(new Edge(2, 0))));
  }

  @Test
  void stateAndIdsGoOnAfterARestartInAFolderWithAnOddName() {
    Path odd = folder.resolve("Dreh bank?mode=ro #1 100%");
    try (Journal journal = Events.open(odd, JournalListener.NONE)) {
      journal.save("edge", new Edge(4, 120));
      journal.emit(Events.note("first"));
    }
    try (Journal journal = Events.open(odd, heard)) {
      assertThat(journal.load("edge", Edge.class)).contains(new Edge(4, 120));
      assertThat(journal.load("other", Edge.class)).isEmpty();
      journal.emit(Events.note("second"));
    }
    assertThat(heard.stored).extracting(JournalEntry::id).containsExactly(2L);
    assertThat(odd.toFile().list()).contains("journal.db").doesNotContain("journal.db-wal");
  }

  @Test
  void aStallGivesOffsetsBackAndKeepsTheRestForLater() throws SQLException {
    try (Journal journal = impatient();
        Database other = otherProgram()) {
      other.script("BEGIN IMMEDIATE");
      journal.emit(Events.note("before"));
      journal.emit(Events.offset(1, 1));
      assertThat(journal.flushed().join()).isFalse();
      Await.until("the offset comes back", () -> !heard.unstored.isEmpty());
      journal.emit(Events.offset(1, 2));
      journal.emit(Events.note("during"));
      assertThat(heard.fault).contains("stalled");
      assertThat(heard.stored).isEmpty();

      other.script("ROLLBACK");
      Await.until("the journal is well", () -> heard.fault == null && heard.stored.size() == 3);
    }
    assertThat(heard.unstored).containsExactly(Events.offset(1, 1), Events.offset(1, 2));
    assertThat(onDisk()).startsWith(Events.note("before"), Events.note("during")).hasSize(3);
    assertThat(onDisk().get(2).toString()).contains("missing here: 2");
  }

  /** Jackson calls the getter in the middle of the transaction, where a disk would hang. */
  record Hanging(CountDownLatch entered, CountDownLatch released) {
    @JsonValue
    boolean hang() throws InterruptedException {
      entered.countDown();
      return released.await(90, TimeUnit.SECONDS);
    }
  }

  @Test
  void anOffsetWhoseCommitHangsIsNeverReportedAndIsMarkedAsNotSent() throws Exception {
    Backlog backlog = new Backlog(InstantSource.system());
    Hanging hanging = new Hanging(new CountDownLatch(1), new CountDownLatch(1));
    backlog.save("slow", hanging);
    backlog.add(Events.offset(1, 1));
    JournalFile file = JournalFile.open(folder.resolve("journal.db"));
    JournalReader reader = JournalReader.open(folder);
    Thread writer =
        new Thread(
            new JournalWriter(
                file, reader, backlog, JournalSettings.DEFAULT, Optional::empty, heard::stored));
    writer.start();

    hanging.entered().await();
    assertThat(backlog.giveUpOffsets()).containsExactly(Events.offset(1, 1));
    hanging.released().countDown();
    Await.until("something is reported", () -> !heard.stored.isEmpty());
    reader.close();
    backlog.close();
    writer.join();

    assertThat(heard.storedEvents())
        .singleElement()
        .isInstanceOfSatisfying(
            Event.OffsetSent.class, sent -> assertThat(sent.outcome()).isEqualTo("failed"));
  }

  @Test
  void aLongStallDropsCutsBeforeAlarmsAndSaysHowMany() throws SQLException {
    Event alarm = new Event.AlarmRaised(Events.alarm(1, "late"));
    try (Journal journal = Events.open(folder, heard);
        Database other = otherProgram()) {
      other.script("BEGIN IMMEDIATE");
      for (int i = 0; i < Backlog.CAPACITY_FOR_CUTS + 5; i++) {
        journal.emit(Events.cut(1, "P"));
      }
      journal.emit(alarm);
      Await.until("the overflow is reported", () -> heard.fault != null);
      other.script("ROLLBACK");
      Await.until("the journal is well", () -> heard.fault == null);

      assertThat(heard.unstored).hasSize(5).allMatch(Event.CutMeasured.class::isInstance);
      assertThat(journal.latest(9, Event.AlarmRaised.class)).isEqualTo(List.of(alarm));
      assertThat(journal.latest(1, Event.Note.class).get(0).text()).contains("missing here: 5");
    }
  }

  @Test
  void aFailingWriteRaisesTheFaultUntilItWorksAgain() throws SQLException {
    try (Journal journal = Events.open(folder, heard);
        Database other = otherProgram()) {
      other.script(
          "CREATE TRIGGER bad BEFORE INSERT ON events BEGIN SELECT raise(FAIL, 'bad sector'); END");
      journal.emit(Events.offset(1, 1));
      Await.until("the offset comes back", () -> !heard.unstored.isEmpty());
      assertThat(heard.fault).contains("bad sector");

      other.script("DROP TRIGGER bad");
      Await.until("the journal is well", () -> heard.fault == null);
      journal.emit(Events.offset(1, 2));
    }
    assertThat(heard.storedEvents())
        .contains(Events.offset(1, 2))
        .doesNotContain(Events.offset(1, 1));
  }

  @Test
  void tooLittleFreeSpaceStopsOffsetsButStillStoresTheAlarm() {
    JournalSettings greedy =
        new JournalSettings(1024, 1024, 50, 0, Integer.MAX_VALUE, Duration.ofSeconds(60));
    Event alarm = new Event.AlarmRaised(Events.alarm(1, "full"));
    try (Journal journal = Journal.open(folder, greedy, heard)) {
      journal.emit(Events.offset(1, 1));
      journal.emit(alarm);
      Await.until("the fault is reported", () -> heard.fault != null);
    }
    assertThat(heard.fault).contains("full");
    assertThat(onDisk()).contains(alarm).doesNotContain(Events.offset(1, 1));
  }

  @Test
  void aRemovedJournalIsAFault() throws IOException {
    try (Journal journal = Events.open(folder, heard)) {
      Files.delete(folder.resolve("journal.db"));
      journal.save("edge", 2);
      assertThat(journal.flushed().join()).isFalse();
      Await.until("the fault is reported", () -> heard.fault != null);
      journal.emit(Events.offset(1, 1));
    }
    assertThat(heard.unstored).containsExactly(Events.offset(1, 1));
  }

  @ParameterizedTest
  @CsvSource({
    "PRAGMA user_version = 2, schema version 2",
    "PRAGMA application_id = 7, another program"
  })
  void aNewerOrForeignDatabaseIsRefusedAndLeftAlone(String change, String message)
      throws Exception {
    Events.store(folder, Events.all());
    try (Database other = otherProgram()) {
      other.script(change);
    }
    byte[] before = Files.readAllBytes(folder.resolve("journal.db"));

    assertThatThrownBy(this::impatient)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
    assertThatThrownBy(this::onDisk).hasMessageContaining(message);
    assertThat(folder.resolve("journal.db")).hasBinaryContent(before);
  }

  @Test
  void aQueryMayNameAnyTime() {
    Events.store(folder, List.of(Events.note("kept")));
    try (JournalReader reader = JournalReader.open(folder)) {
      assertThat(
              reader.latest(
                  new JournalQuery(Set.of(), null, null, null, Instant.MIN, Instant.MAX), 9))
          .hasSize(1);
      assertThat(reader.latest(new JournalQuery(Set.of(), null, null, null, Instant.MAX, null), 9))
          .isEmpty();
    }
  }

  @Test
  void anUnreadableEntryHidesNoOther() throws SQLException {
    Events.store(folder, List.of(Events.cut(1, "P"), Events.note("kept")));
    try (Database other = otherProgram()) {
      other.script("UPDATE events SET body = '{' WHERE id = 1");
    }
    assertThat(onDisk()).hasSize(2).endsWith(Events.note("kept"));
  }
}
