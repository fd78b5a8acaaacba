package io.lathewatch.agent.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lathewatch.agent.api.EdgeEntry;
import io.lathewatch.agent.api.Outcome;
import io.lathewatch.agent.config.calibration.CalibrationFile;
import io.lathewatch.agent.config.calibration.CalibrationText;
import io.lathewatch.agent.demo.DemoMachine;
import io.lathewatch.agent.event.Alarm;
import io.lathewatch.agent.event.AlarmKind;
import io.lathewatch.agent.event.Event;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.simulator.Job;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EdgeEntriesTest {
  private final Rig rig =
      new Rig(Job.reference(), DemoMachine.shipped().withMaterial("P")).untilBores(2);

  @Test
  void aWithdrawnEdgeChangeOutlastsARestartAndLeavesTheNextOffsetAsItWas() {
    Rig undisturbed =
        new Rig(Job.reference(), DemoMachine.shipped().withMaterial("P")).untilBores(2);
    enter(new EdgeEntry.NewEdge(1, 1));
    rig.run.restartAgent();
    undisturbed.run.restartAgent();

    assertThat(enter(new EdgeEntry.Withdrawal(1, 1)).message())
        .isEqualTo("Tool 1 is back on edge 1.");

    assertThat(rig.untilBores(3).last(Event.BoreEnded.class))
        .isEqualTo(undisturbed.untilBores(3).last(Event.BoreEnded.class));
    assertThat(rig.last(Event.CutMeasured.class))
        .isEqualTo(undisturbed.last(Event.CutMeasured.class));
  }

  @Test
  void anAlarmThatOnlyASlipRaisedGoesWithIt() {
    assertThat(enter(new EdgeEntry.MeasuredVb(1, 1, 900, false)).question())
        .contains("Is 900 µm right?");
    assertThat(rig.core().alarms().standing()).isEmpty();
    enter(new EdgeEntry.MeasuredVb(1, 1, 900, true));
    assertThat(rig.core().alarms().standing())
        .extracting(Alarm::kind)
        .containsExactly(AlarmKind.WEAR);

    enter(new EdgeEntry.Withdrawal(1, 1));

    assertThat(rig.core().alarms().standing()).isEmpty();
    assertThat(rig.seconds(0.2).last(Event.EdgeEntryWithdrawn.class).vbUm()).isEqualTo(900);
  }

  @Test
  void whatWasLearnedIsSavedAsACalibrationAtTheSpeedOfTheCuts(@TempDir Path folder)
      throws IOException {
    LearnedModels.Model model = rig.core().learned().find(1, null);
    Files.writeString(folder.resolve("learned.toml"), CalibrationText.of(model.calibration()));
    Event.CutMeasured cut = rig.last(Event.CutMeasured.class);

    Forces saved =
        CalibrationFile.load("learned.toml", folder)
            .table()
            .predict(cut.apMm(), cut.feedMm())
            .forces();

    assertThat(saved.minus(cut.measured()).magnitudeN())
        .isLessThan(0.1 * cut.measured().magnitudeN());
    // 50 mm at 1273 rpm.
    assertThat(model.cuts())
        .hasSize(6)
        .allSatisfy(one -> assertThat(one.vcMMin()).isBetween(190.0, 200.0));
    assertThat(model.view("").restsOn())
        .isEqualTo("The material's name, and 6 cuts of new edges in production.");
    assertThatThrownBy(() -> rig.core().learned().find(2, null))
        .hasMessageContaining("Tool 2 has learned nothing");
  }

  private Outcome enter(EdgeEntry entry) {
    return rig.core().enter(entry, "operator");
  }
}
