package io.lathewatch.bench.soak;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KillRunsTest {
  @TempDir Path folder;

  @Test
  void killsOfTheRealAgentLoseNothingAndTheAuditWouldSeeALoss() throws Exception {
    KillAudit audit = new KillAudit();
    KillRuns runs = new KillRuns(folder, 1, audit);

    runs.run(3);

    assertThat(audit.result().losses()).isEmpty();
    assertThat(audit.result().alarmsRestored()).isPositive();
    try (Connection sql =
        DriverManager.getConnection("jdbc:sqlite:" + runs.dataFolder().resolve("journal.db"))) {
      sql.createStatement().executeUpdate("DELETE FROM events WHERE type = 'offset-decided'");
    }
    audit.checkJournal(runs.dataFolder());
    assertThat(audit.result().losses())
        .anyMatch(loss -> loss.contains("is lost"))
        .anyMatch(loss -> loss.contains("took an offset"));
  }
}
