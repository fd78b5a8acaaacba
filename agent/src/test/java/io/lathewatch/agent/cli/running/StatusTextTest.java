package io.lathewatch.agent.cli.running;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.agent.plant.Statuses;
import org.junit.jupiter.api.Test;

class StatusTextTest {
  @Test
  void faultsWearAndAlarmsAreSaidInAFewLines() {
    assertThat(StatusText.lines(Statuses.troubled("L1", "Bar\n\033[2J"), false, DisplayUnits.MM))
        .containsExactly(
            "Machine   L1, lathewatch 1.2.3",
            "Offsets   armed",
            "Sensor    FAULT: No data for 3 s.",
            "CNC       off",
            "Journal   ok",
            "Pipeline  ok",
            "MQTT      off",
            "Totals    9 cuts, 1024000 frames, 512 lost",
            "T3        WARN: Bar\\n\\u001b[2J, edge 2 has cut for 10.0 min, VB 250 of 300 µm, about 2 min left",
            "T4        ok: edge 1 has cut for 0.0 min",
            "Bore 3    working, 50.000 mm, expected error +99.0 µm",
            "Alarms    1 standing",
            "  Alarm 7 (missing-cut, T3): Fc stayed at 0 N. Look.");
  }

  @Test
  void staleFiguresAreFlaggedFirst() {
    assertThat(StatusText.lines(Statuses.troubled("L1", ""), true, DisplayUnits.MM).get(0))
        .startsWith("STALE");
  }
}
