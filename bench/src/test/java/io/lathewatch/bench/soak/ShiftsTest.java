package io.lathewatch.bench.soak;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.agent.journal.JournalQuery;
import io.lathewatch.testkit.Await;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShiftsTest {
  private static final double HOUR_S = 3600;
  private static final int JOURNAL_MB = 1;

  @Test
  void afterANightOfDriftTheBoresAreToSizeAndTheJournalKeepsToItsCap(@TempDir Path folder) {
    try (Shifts shifts = new Shifts(folder, JOURNAL_MB)) {
      shifts.day(3 * HOUR_S, 2 * HOUR_S);
      shifts.takeTally();
      shifts.day(3 * HOUR_S, 60);
      Shifts.Tally second = shifts.takeTally();

      assertThat(second.bores()).isGreaterThan(300);
      assertThat(second.errorP95Um()).as("the job's tolerance").isLessThan(12.5);
      assertThat(second.stops() + second.otherAlarms()).isZero();
      assertThat(shifts.snapshot().frames()).isEqualTo(shifts.framesSent());
      assertThat(shifts.snapshot().bores()).hasSize(100);
      assertThat(shifts.reader().lastId()).isEqualTo(shifts.events());
      Await.until("the oldest entries are gone", () -> oldestId(shifts) > shifts.events() / 2);
    }
  }

  private static long oldestId(Shifts shifts) {
    return shifts.reader().after(0, JournalQuery.ALL, 1).get(0).id();
  }
}
