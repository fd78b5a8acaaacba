package io.lathewatch.agent.journal;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.Loss;
import io.lathewatch.agent.journal.disk.Database;
import io.lathewatch.testkit.Await;
import io.lathewatch.testkit.Checkout;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecoveryTest {
  @TempDir Path folder;
  @TempDir Path copy;
  private final Heard heard = new Heard();

  private static void store(Journal journal, int cuts) {
    IntStream.range(0, cuts).forEach(i -> journal.emit(Events.cut(1, "P" + i)));
    assertThat(journal.flushed().join()).isTrue();
  }

  /** Gives the journal's identity. */
  private String storeEdgeAndCuts(int cuts) {
    try (Journal journal = Events.open(folder, JournalListener.NONE)) {
      journal.save("edge", 4);
      store(journal, cuts);
      return journal.identity();
    }
  }

  /** The files as a kill would leave them. Another process copies, so that no lock is dropped. */
  private void copyAsKilled() throws IOException, InterruptedException {
    String cp = Checkout.program("cp").toString();
    assertThat(new ProcessBuilder(cp, "-r", folder + "/.", copy.toString()).start().waitFor())
        .isZero();
  }

  private static void cutShort(Path file, long bytes) throws IOException {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      channel.truncate(bytes);
    }
  }

  @Test
  void aBadSectorCostsOnlyItsOwnEntries() throws IOException {
    String identity = storeEdgeAndCuts(1000);
    byte[] bytes = Files.readAllBytes(folder.resolve("journal.db"));
    int page = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("\"P500\"") / 4096;
    Arrays.fill(bytes, page * 4096, (page + 1) * 4096, (byte) 0);
    Files.write(folder.resolve("journal.db"), bytes);

    try (Journal journal = Events.open(folder, heard)) {
      assertThat(Loss.of(journal).evidence()).contains("was damaged");
      assertThat(Loss.of(journal).stateInDoubt()).isFalse();
      assertThat(journal.load("edge", Integer.class)).contains(4);
      assertThat(journal.latest(1000, Event.CutMeasured.class))
          .hasSizeBetween(980, 999)
          .startsWith(Events.cut(1, "P0"))
          .endsWith(Events.cut(1, "P999"));
      assertThat(journal.identity()).isNotEqualTo(identity);
    }
    assertThat(folder.resolve("damaged/1/journal.db")).hasBinaryContent(bytes);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "0.0001, 0", "0.5, 400", "0.9999, 980"})
  void aJournalThatIsCutShortIsKeptAsideAndItsIdsAreNotUsedAgain(double share, int leastSaved)
      throws IOException {
    storeEdgeAndCuts(1000);
    Path file = folder.resolve("journal.db");
    cutShort(file, (long) (share * Files.size(file)));
    byte[] bytes = Files.readAllBytes(file);

    try (Journal journal = Events.open(folder, heard)) {
      assertThat(Loss.of(journal).evidence()).contains("damaged" + File.separator + "1");
      assertThat(Loss.of(journal).stateInDoubt() || journal.load("edge", Integer.class).isPresent())
          .isTrue();
      assertThat(journal.latest(1000, Set.of())).hasSizeGreaterThanOrEqualTo(leastSaved);
      store(journal, 1);
    }
    assertThat(heard.stored).extracting(JournalEntry::id).containsExactly(1001L);
    assertThat(folder.resolve("damaged/1/journal.db")).hasBinaryContent(bytes);
  }

  @ParameterizedTest
  @CsvSource({
    "journal.db-wal, true",
    "journal.db, true",
    "journal.db-shm, false",
    "journal.mark, false"
  })
  void aFileThatIsDeletedAfterAKillIsALossOnlyIfItHeldSomething(String name, boolean lost)
      throws Exception {
    storeEdgeAndCuts(5);
    try (Journal journal = Events.open(folder, JournalListener.NONE)) {
      store(journal, 5);
      copyAsKilled();
    }
    Files.delete(copy.resolve(name));

    try (Journal journal = Events.open(copy, heard)) {
      assertThat(Loss.of(journal).stateInDoubt()).isEqualTo(lost);
      assertThat(journal.latest(99, Set.of()).size() < 10).isEqualTo(lost);
      store(journal, 1);
    }
    assertThat(heard.stored).extracting(JournalEntry::id).containsExactly(11L);
  }

  @Test
  void anOlderCopyThatIsPutBackKeepsItsEntriesAndRepeatsNoId() throws IOException {
    String identity = storeEdgeAndCuts(5);
    byte[] backup = Files.readAllBytes(folder.resolve("journal.db"));
    storeEdgeAndCuts(5);
    Files.write(folder.resolve("journal.db"), backup);

    try (Journal journal = Events.open(folder, heard)) {
      store(journal, 1);
      assertThat(journal.latest(99, Set.of()))
          .extracting(JournalEntry::id)
          .containsExactly(1L, 2L, 3L, 4L, 5L, 11L);
      assertThat(Loss.of(journal).evidence()).contains("older copy");
      assertThat(journal.identity()).isNotEqualTo(identity);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"journal.db-wal", "journal.db-shm"})
  void whatIsConfirmedAfterTheLogWasDeletedOutlastsAKill(String name) throws Exception {
    try (Journal journal = Events.open(folder, heard)) {
      store(journal, 5);
      Files.delete(folder.resolve(name));
      store(journal, 5);
      copyAsKilled();
      assertThat(journal.latest(99, Set.of())).hasSize(10);
    }
    try (Journal journal = Events.open(copy, JournalListener.NONE)) {
      assertThat(journal.latest(99, Set.of())).hasSize(10);
      assertThat(Loss.of(journal)).isEqualTo(Loss.NONE);
    }
  }

  @Test
  void nothingIsConfirmedAfterTheLogWasEmptied() throws IOException {
    try (Journal journal = Events.open(folder, heard)) {
      store(journal, 5);
      cutShort(folder.resolve("journal.db-wal"), 0);
      journal.emit(Events.note("after"));
      assertThat(journal.flushed().join()).isFalse();
      assertThat(heard.fault).isNotNull();
    }
    try (Journal journal = Events.open(folder, JournalListener.NONE)) {
      assertThat(Loss.of(journal).stateInDoubt()).isTrue();
    }
  }

  @Test
  void aLongReaderIsAFaultOnceTheLogIsPastTheLimitAndTheLogShrinksAfterIt() throws SQLException {
    JournalSettings small = new JournalSettings(1, 1, 2, 0, 0, Duration.ofSeconds(60));
    try (Journal journal = Journal.open(folder, small, heard);
        Database other = new Database(folder.resolve("journal.db"), true)) {
      other.script("BEGIN");
      other.number("SELECT count(*) FROM events");
      journal.save("large", "x".repeat(4 << 20));
      Await.until("the fault is reported", () -> heard.fault != null);
      assertThat(heard.fault).contains("has been reading", "journal_mb");
      assertThat(journal.warning()).isPresent();

      other.script("COMMIT");
      Await.until("the journal is well", () -> heard.fault == null && journal.warning().isEmpty());
      assertThat(folder.resolve("journal.db-wal").toFile().length()).isLessThan(1 << 20);
    }
  }

  @Test
  void aJournalThatCannotBeOpenedConfirmsNothing() throws IOException {
    Files.createDirectories(folder.resolve("journal.db"));
    try (Journal journal = Events.open(folder, heard)) {
      journal.emit(Events.offset(1, 1));
      assertThat(journal.flushed().join()).isFalse();
    }
    assertThat(heard.fault).contains("cannot be opened");
    assertThat(heard.unstored).containsExactly(Events.offset(1, 1));
  }
}
