package io.lathewatch.agent.wear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lathewatch.agent.event.Level;
import io.lathewatch.agent.signal.cut.CutSummary;
import io.lathewatch.agent.wear.cut.CutConditions;
import io.lathewatch.agent.wear.cut.Material;
import io.lathewatch.agent.wear.cut.WearModel;
import io.lathewatch.mechanics.ForcePredictor;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.Prediction;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Changes that are no wear, in the middle of an edge's life. */
class ThrustStepsTest extends MonitorRig {
  @ParameterizedTest
  @CsvSource({"1, 1.35", "1.4, 1.35", "0.7, 1.35", "1.25, 1", "0.7, 0.75", "1.4, 0.75"})
  void anotherSteelIsNoWearAndTheEdgeStillAlarms(double hardness, double thrust) {
    wear(0, 100);
    for (int vbUm = 105; vbUm <= 200; vbUm += 5) {
      assertThat(cut(inSteel(hardness, thrust, vbUm), STATED).edge().vbUm())
          .isCloseTo(vbUm, within(25.0));
    }
    assertThat(found).isEmpty();

    for (int vbUm = 210; vbUm <= 340; vbUm += 10) {
      cut(inSteel(hardness, thrust, vbUm), STATED);
    }
    assertThat(monitor.status().state()).isEqualTo(Level.ALARM);
  }

  @Test
  void aStepAsksForAMeasurementWhichSettlesIt() {
    wear(0, 100);

    assertThat(cut(inSteel(1, 1.35, 100), STATED).edge().doubt()).contains("measure it");
    monitor.measuredVb(1, 100, false);
    assertThat(monitor.status().doubt()).isNull();
  }

  @Test
  void anEdgeThatChipsBetweenPartsAlarms() {
    wear(0, 50);

    assertThat(cut(worn(400), STATED).edge().state()).isEqualTo(Level.ALARM);
    assertThat(monitor.status().vbUm()).isCloseTo(400, within(20.0));
  }

  @Test
  void stepsThatOnlyClimbAreWear() {
    for (int vbUm = 0; vbUm <= 320; vbUm += 80) {
      cut(worn(vbUm), STATED);
    }

    assertThat(monitor.status().state()).isEqualTo(Level.ALARM);
  }

  @Test
  void anOverrideAndASpeedThatTheModelDoesNotKnowAreNoWear() {
    Random random = new Random(1);
    for (int cut = 0; cut < 40; cut++) {
      double feedMm = 0.1 * random.nextDouble(0.7, 1.3);
      double speedMMin = random.nextDouble(70, 280);
      Forces sharp = predict(1, feedMm).forces();
      double factor = Math.pow(speedMMin / 200, -0.3);
      Forces mean = new Forces(sharp.fcN(), sharp.ffN() * factor, sharp.fpN() * factor);

      assertThat(
              cut(
                      mean,
                      new CutConditions(
                          7,
                          "SHAFT",
                          1,
                          1.0,
                          feedMm,
                          Material.OF_THE_TOOL,
                          speedMMin,
                          1000 * feedMm,
                          null))
                  .edge()
                  .vbUm())
          .isLessThan(40);
    }
  }

  @Test
  void aJobInItsOwnMaterialGoesOnWithTheEdgesWear() {
    ForcePredictor tough =
        (apMm, feedMm) -> {
          Prediction usual = predict(apMm, feedMm);
          return new Prediction(inSteel(1.5, 2, 0), usual.sigma(), usual.edge(), true);
        };
    Map<String, WearModel> models = new HashMap<>(own(MonitorRig::predict));
    models.put("tough", new WearModel("tough", tough, LAW, false));
    monitor = new EdgeMonitor(7, models, WearSettings.DEFAULT, this, null);
    wear(0, 150);

    Judgement judgement =
        cut(
            inSteel(1.5, 2, 160),
            new CutConditions(7, "FLANGE", 1, 1.0, 0.1, "tough", null, 100, null));

    assertThat(judgement.predicted().forces().ffN()).isCloseTo(510, within(0.01));
    assertThat(judgement.edge().vbUm()).isCloseTo(160, within(15.0));
    assertThat(judgement.edge().doubt()).isNull();
  }

  @Test
  void windowsOnAZeroThatTheCutsEndCorrectsAreForgotten() {
    for (int i = 0; i < 24; i++) {
      window(worn(0).plus(new Forces(0, -30, -20)), STATED, true);
    }
    Forces sharp = worn(0);
    monitor.cutEnded(
        new CutSummary(0, timeS, sharp, sharp, sharp, Set.of(), new Forces(2, 2, 2)), STATED);

    assertThat(wear(0, 50).vbUm()).isCloseTo(50, within(5.0));
    assertThat(monitor.status().doubt()).isNull();
    assertThat(monitor.state().loads().filter().batches()).hasSize(1);
  }

  @Test
  void aStepThatAWrongZeroCouldMakeRaisesNothingUntilTheCutHasEnded() {
    wear(0, 100);
    for (int vbUm = 110; vbUm <= 190; vbUm += 10) {
      cut(inSteel(1, 1.35, vbUm), STATED);
    }
    Forces right = inSteel(1, 1.35, 190);
    double startS = timeS;
    for (int i = 0; i < 24; i++) {
      window(right.plus(new Forces(0, 37, 15)), STATED, true);
    }
    assertThat(monitor.status().vbUm()).as("as the windows show it").isGreaterThan(225);

    monitor.cutEnded(
        new CutSummary(startS, timeS, right, right, right, Set.of(), new Forces(2, 2, 2)), STATED);

    assertThat(found).isEmpty();
  }

  @Test
  void wearShowsWithoutFpAndIsUnknownWithFcAlone() {
    for (int vbUm = 0; vbUm <= 200; vbUm += 10) {
      cut(worn(vbUm).plus(new Forces(0, 0, Double.NaN)), STATED);
    }
    assertThat(monitor.status().vbUm()).isCloseTo(200, within(15.0));

    EdgeStatus blind = cut(new Forces(290, Double.NaN, Double.NaN), STATED).edge();
    assertThat(blind.vbUm()).isNull();
    assertThat(blind.doubt()).contains("not watched");
  }

  private static Forces inSteel(double hardness, double thrust, double vbUm) {
    Forces sharp = worn(0);
    return new Forces(sharp.fcN(), sharp.ffN() * thrust, sharp.fpN() * thrust)
        .times(hardness)
        .plus(worn(vbUm).minus(sharp));
  }
}
