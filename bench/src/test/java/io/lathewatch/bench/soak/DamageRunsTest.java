package io.lathewatch.bench.soak;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.agent.quality.records.Chain;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DamageRunsTest {
  @TempDir Path folder;

  @Test
  void theAgentStartsOnADamagedJournalAndClaimsNothingThatItLost() throws Exception {
    DamageRuns runs = new DamageRuns(folder, 1);
    runs.run(2, "journal\\.db(-wal)?");

    assertThat(runs.breaches()).isEmpty();
    assertThat(runs.losses()).isPositive();
  }

  @Test
  void theAuditSeesRecordsThatWereLostInSilence() {
    DamageAudit audit = new DamageAudit();
    audit.recorded(new Chain.Check(9, "9:a", List.of(), List.of()));
    audit.checkRecords(
        new Chain.Check(9, "9:b", List.of("No entry has the seal 9:a."), List.of()), false);
    assertThat(audit.breaches()).singleElement().asString().contains("lost in silence");
  }

  @Test
  void theAuditSeesAnIdThatIsUsedAgain() {
    DamageAudit audit = new DamageAudit();
    audit.reported(Map.of(1L, "Started.", 2L, "Armed."));
    audit.reported(Map.of(2L, "Started."));

    assertThat(audit.breaches()).containsExactly("Id 2 was used again.");
  }
}
