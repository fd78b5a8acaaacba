package io.lathewatch.agent.journal;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.journal.disk.ClockWatch;
import io.lathewatch.agent.journal.disk.FolderCap;
import io.lathewatch.testkit.Await;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClockJumpTest {
  private static final long DAY_MS = Duration.ofDays(1).toMillis();
  private static final JournalSettings MONTH =
      new JournalSettings(9, 9, 9, 30, 0, Duration.ofSeconds(60));

  @TempDir Path folder;
  private final AtomicLong wrongMs = new AtomicLong();
  private final InstantSource clock = () -> Instant.now().plusMillis(wrongMs.get());

  private Journal open() {
    return Journal.open(folder, MONTH, JournalListener.NONE, clock);
  }

  private static List<String> notes(Journal journal) {
    assertThat(journal.flushed().join()).isTrue();
    return journal.latest(99, Event.Note.class).stream()
        .map(note -> note.text().split(" from ", -1)[0])
        .toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {3650, 40, -3650})
  void aJumpThereAndBackDeletesNothingAndKeepsTheOrder(int days) throws IOException {
    Path capture = Journal.captureFile(folder, 1);
    Files.createDirectories(capture.getParent());
    Files.writeString(capture, "signal");
    try (Journal journal = open()) {
      journal.emit(Events.note("before"));
    }
    wrongMs.set(days * DAY_MS);
    try (Journal journal = open()) {
      journal.emit(Events.note("during"));
      assertThat(notes(journal)).containsExactly("before", "The clock went", "during");
      wrongMs.set(0);
      Await.until("the jump back is seen", () -> notes(journal).size() == 4);
    }
    try (Journal journal = open()) {
      journal.emit(Events.note("after"));
    }
    try (Journal journal = open()) {
      assertThat(notes(journal))
          .containsExactly("before", "The clock went", "during", "The clock went", "after");
      assertThat(journal.latest(9, Set.of()))
          .extracting(JournalEntry::id)
          .containsExactly(1L, 2L, 3L, 4L, 5L);
    }
    assertThat(capture).exists();
  }

  @Test
  void agesCountAgainOnceTheAgentHasRunForKeepDays() {
    AtomicLong steadyMs = new AtomicLong();
    InstantSource wall = () -> Instant.ofEpochMilli(steadyMs.get() + wrongMs.get());
    try (Journal journal = open()) {
      ClockWatch watch = new ClockWatch(wall, steadyMs::get, 30, journal, null, null);
      steadyMs.addAndGet(100 * DAY_MS);
      assertThat(watch.trusted()).contains(wall.instant());
      wrongMs.set(3650 * DAY_MS);
      assertThat(watch.trusted()).isEmpty();
      steadyMs.addAndGet(29 * DAY_MS);
      assertThat(watch.trusted()).isEmpty();

      wrongMs.addAndGet(3 * DAY_MS);
      ClockWatch.State saved = journal.load(ClockWatch.KEY, ClockWatch.State.class).orElseThrow();
      ClockWatch afterAWeekend = new ClockWatch(wall, steadyMs::get, 30, journal, saved, null);
      assertThat(afterAWeekend.trusted()).isEmpty();
      steadyMs.addAndGet(DAY_MS);
      assertThat(afterAWeekend.trusted()).contains(wall.instant());
    }
  }

  @Test
  void theLatestCaptureOutlastsThoseFromBeforeTheClockWentBack() throws IOException {
    Path earlier = Files.write(folder.resolve("1"), new byte[100]);
    Files.setLastModifiedTime(earlier, FileTime.from(Instant.now().plus(Duration.ofDays(3650))));
    Path latest = Files.write(folder.resolve("2"), new byte[100]);

    new FolderCap(folder, "\\d", 150).enforce(Instant.EPOCH);

    assertThat(earlier).doesNotExist();
    assertThat(latest).exists();
  }
}
