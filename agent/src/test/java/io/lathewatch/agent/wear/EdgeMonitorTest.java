package io.lathewatch.agent.wear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.lathewatch.agent.event.Finding;
import io.lathewatch.agent.event.Json;
import io.lathewatch.agent.event.Level;
import io.lathewatch.agent.signal.cut.CutSummary;
import io.lathewatch.agent.signal.cut.Defect;
import io.lathewatch.agent.wear.cut.CutConditions;
import io.lathewatch.mechanics.ForcePredictor;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.MechanicsException;
import io.lathewatch.mechanics.Prediction;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class EdgeMonitorTest extends MonitorRig {
  @Test
  void wearRaisesAWarningAndThenAnAlarmWithEvidenceAndANextStep() {
    assertThat(monitor.status().vbUm()).isNull();
    assertThat(cut(worn(0), STATED).edge().state()).isEqualTo(Level.OK);
    assertThat(cut(worn(240), STATED).edge().state()).isEqualTo(Level.WARN);
    assertThat(cut(worn(320), STATED).edge().state()).isEqualTo(Level.ALARM);

    Finding alarm = found.get(found.size() - 1);
    assertThat(alarm.cause()).isEqualTo("tool-7");
    assertThat(alarm.evidence())
        .contains("Tool 7, edge 1", "about 32", "uncalibrated", "300 µm", "290, 170 and 68 N");
    assertThat(alarm.evidence())
        .as("the card's spread, labelled")
        .contains("± %.0f µm (2σ".formatted(2 * monitor.status().vbSigmaUm()));
    assertThat(alarm.nextStep()).contains("change the insert");
  }

  @Test
  void anAlarmHoldsThroughADipAndEndsOnlyWellBelowTheLimit() {
    cut(worn(310), STATED);

    assertThat(cut(worn(270), STATED).edge().state()).isEqualTo(Level.ALARM);
    assertThat(cleared).isEmpty();
    assertThat(cut(worn(240), STATED).edge().state()).isEqualTo(Level.WARN);
    assertThat(cleared).containsExactly("tool-7");
  }

  @Test
  void aChipThatJamsForOneWindowRaisesNothing() {
    cut(worn(0), STATED);
    window(worn(1200), STATED, true);
    cut(worn(0), STATED);

    assertThat(found).isEmpty();
  }

  @Test
  void aWornEdgeAlarmsASecondIntoItsFirstCut() {
    for (int i = 0; i < 4; i++) {
      window(worn(400), STATED, true);
    }

    assertThat(found).extracting(Finding::level).containsExactly(Level.ALARM);
  }

  @Test
  void unsteadyWindowsAndSpoiledCutsCountAsTimeOnly() {
    window(worn(500), STATED, false);
    monitor.cutEnded(
        new CutSummary(0, 3, worn(500), worn(500), worn(500), Set.of(Defect.CLIPPED)), STATED);

    assertThat(monitor.status().vbUm()).isNull();
    assertThat(monitor.status().cuttingTimeS()).isEqualTo(3);
  }

  @Test
  void aModelTooUncertainToTellRaisesNoAlarmAndSaysWhatVbMayBe() {
    ForcePredictor vague =
        (apMm, feedMm) -> {
          Prediction sure = predict(apMm, feedMm);
          return new Prediction(sure.forces(), sure.forces(), sure.edge(), false);
        };
    monitor = new EdgeMonitor(7, own(vague), WearSettings.DEFAULT, this, null);

    assertThat(cut(worn(400), STATED).edge().doubt()).contains("VB may be 400 µm");
    assertThat(found).isEmpty();
  }

  @Test
  void forcesThatTheCalibrationCannotExplainAreNotShownAsAGoodEdge() {
    Forces reversed = new Forces(290, -170, 68);
    cut(reversed, STATED);
    assertThat(cut(reversed, STATED).edge().state()).isEqualTo(Level.OK);

    assertThat(cut(reversed, STATED).edge().state()).isEqualTo(Level.WARN);
    assertThat(found.get(0).evidence()).contains("do not fit", "290, -170 and 68 N");
    assertThat(cut(worn(0), STATED).edge().state()).isEqualTo(Level.OK);
  }

  @Test
  void aWornEdgeOnATenthOfTheScaleIsNotTakenForAShallowCut() {
    Forces worn = worn(400);
    Forces tenth = new Forces(worn.fcN() / 10, worn.ffN() / 10, worn.fpN() / 10);
    cut(tenth, STATED);
    cut(tenth, STATED);

    assertThat(cut(tenth, STATED).edge().state()).isEqualTo(Level.WARN);
    assertThat(found.get(0).evidence()).contains("do not fit");
  }

  @Test
  void anUnstatedDepthIsEstimatedAndMarked() {
    CutConditions unstated = new CutConditions(7, "", 0, null, 0.1);
    for (int vbUm = 0; vbUm < 200; vbUm += 5) {
      cut(worn(vbUm), unstated);
    }
    Judgement judgement = cut(worn(200), unstated);

    assertThat(judgement.apEstimated()).isTrue();
    assertThat(judgement.apMm()).isCloseTo(1, within(0.02));
    assertThat(judgement.edge().vbUm()).isCloseTo(200, within(5.0));
  }

  @Test
  void steadyWearGivesTheTimeThatIsLeft() {
    for (int i = 0; i <= 30; i++) {
      cut(worn(5 * i), STATED);
    }

    // 150 µm are left, at 5 µm in each cut of 6 s.
    EdgeStatus.Remaining remaining = monitor.status().remaining();
    assertThat(remaining.likelyS()).isCloseTo(180, within(10.0));
    assertThat(remaining.leastS()).isBetween(30.0, 150.0);
    assertThat(remaining.mostS()).isBetween(210.0, 900.0);
  }

  @Test
  void anEdgeThatDoesNotWearHasNoForecast() {
    for (int i = 0; i < 30; i++) {
      cut(worn(i % 2 * 10), STATED);
    }

    assertThat(monitor.status().remaining()).isNull();
  }

  @Test
  void aMeasuredVbOverrulesTheAlarmAndANewEdgeStartsAfresh() {
    cut(worn(0), STATED);
    cut(worn(320), STATED);
    monitor.measuredVb(null, 160, false);

    assertThat(monitor.status())
        .extracting(EdgeStatus::state, EdgeStatus::basis)
        .containsExactly(Level.OK, "corrected");
    assertThat(cut(worn(640), STATED).edge().state()).isEqualTo(Level.ALARM);

    monitor.newEdge(null);

    assertThat(monitor.status())
        .extracting(EdgeStatus::edge, EdgeStatus::state, EdgeStatus::vbUm)
        .containsExactly(2, Level.OK, null);
    assertThat(cleared).hasSize(2);
  }

  @Test
  void aRestartFromSavedJsonGoesOnExactlyAsIfThereHadBeenNone() throws JsonProcessingException {
    WearSettings settings = WearSettings.DEFAULT.withReferenceSection(1);
    monitor = monitor(settings, null);
    for (int i = 0; i < 6; i++) {
      cut(worn(50 * i), NO_FEED);
      cut(worn(50 * i), STATED);
    }
    monitor.measuredVb(null, 230, false);
    SavedEdges saved = Json.MAPPER.readValue(Json.write(monitor.state()), SavedEdges.class);
    assertThat(saved).isEqualTo(monitor.state());
    EdgeStatus unbroken = cut(worn(280), STATED).edge();

    monitor = monitor(settings, saved);

    assertThat(cut(worn(280), STATED).edge()).isEqualTo(unbroken);
  }

  @Test
  void aStateFromANewerVersionIsRefused() throws JsonProcessingException {
    String json = Json.write(monitor.state()).replace("\"version\":2", "\"version\":3");
    SavedEdges newer = Json.MAPPER.readValue(json, SavedEdges.class);

    assertThatThrownBy(() -> monitor(WearSettings.DEFAULT, newer)).hasMessageContaining("newer");
  }

  @Test
  void withoutACalibrationWearShowsAsATrendAndSaysSo() {
    monitor = new EdgeMonitor(7, Map.of(), WearSettings.DEFAULT, this, null);
    cut(worn(0), STATED);
    EdgeStatus status = cut(worn(300), STATED).edge();

    assertThat(status)
        .extracting(EdgeStatus::state, EdgeStatus::basis, EdgeStatus::vbUm)
        .containsExactly(Level.ALARM, "trend", null);
    assertThat(found.get(0).evidence()).contains("only a trend");
    assertThatThrownBy(() -> monitor.measuredVb(null, 200, false))
        .isInstanceOf(MechanicsException.class);
  }

  @Test
  void aTrendIgnoresMoreStockALowerFeedAndOtherSections() {
    cut(worn(0), NO_FEED);
    cut(predict(2, 0.1).forces(), NO_FEED);
    cut(predict(1, 0.01).forces(), NO_FEED);
    cut(worn(400), new CutConditions(7, "SHAFT", 2, null, null));

    assertThat(monitor.status().basis()).isEqualTo("trend");
    assertThat(found).isEmpty();
  }

  @Test
  void trendsAreKeptForABoundedNumberOfSections() {
    for (int section = 0; section < 100; section++) {
      cut(worn(0), new CutConditions(7, "SHAFT", section, null, null));
    }

    assertThat(monitor.state().trend().trends()).hasSize(64);
  }

  @Test
  void theReferenceCutAlarmsAtFivePercentInAnyComponent() {
    monitor = monitor(WearSettings.DEFAULT.withReferenceSection(1), null);
    cut(new Forces(290, 170, 68), STATED);
    cut(new Forces(290, 170 * 1.049, 68), STATED);
    cut(worn(100), new CutConditions(7, "SHAFT", 2, 1.0, 0.1));
    assertThat(found).isEmpty();

    cut(new Forces(290, 170, 68 * 0.949), STATED);

    assertThat(found)
        .singleElement()
        .extracting(Finding::evidence)
        .asString()
        .contains("Fp of the reference cut has changed by 5.1 %");
  }
}
