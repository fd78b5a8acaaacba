package io.lathewatch.agent.wear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lathewatch.agent.event.Level;
import io.lathewatch.agent.wear.cut.CutConditions;
import io.lathewatch.agent.wear.cut.Material;
import io.lathewatch.agent.wear.cut.WearModel;
import io.lathewatch.mechanics.ForcePredictor;
import io.lathewatch.mechanics.MeasuredCut;
import io.lathewatch.mechanics.Prediction;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Learning from a start that is 25 % low in each force. */
class FreshCutsTest extends MonitorRig {
  private static final String OWN = Material.OF_THE_TOOL;

  FreshCutsTest() {
    monitor = learning(null);
  }

  @Test
  void theFirstCutsNarrowThePredictionAndWearIsNotLearned() {
    assertThat(cut(worn(0), STATED).predicted().forces().ffN()).isCloseTo(127.5, within(0.01));
    assertThat(wear(0, 330).state()).isEqualTo(Level.ALARM);
    monitor = learning(throughJson());

    Prediction learned = cut(worn(330), STATED).predicted();

    assertThat(learned.forces().fcN()).isCloseTo(290, within(9.0));
    assertThat(learned.forces().ffN()).isCloseTo(170, within(9.0));
    assertThat(learned.sigma().fcN()).isLessThan(0.1 * 290);
  }

  @Test
  void aCutOfUnknownDepthTeachesNothing() {
    cut(worn(0), new CutConditions(7, "SHAFT", 1, null, 0.1));

    assertThat(monitor.learned(OWN)).isEmpty();
  }

  @Test
  void anEdgeThatAMeasurementShowsToHaveComeWornIsUnlearned() {
    cut(worn(200), STATED);
    assertThat(monitor.learned(OWN)).hasSize(1);

    monitor.measuredVb(1, 200, true);

    assertThat(monitor.learned(OWN)).isEmpty();
  }

  @Test
  void aWornEdgeThatIsDeclaredNewTeachesNothing() {
    wear(0, 250);
    List<MeasuredCut> before = monitor.learned(OWN);
    monitor.newEdge(1);

    wear(260, 290);

    assertThat(monitor.learned(OWN)).isNotEmpty().isEqualTo(before);
  }

  @Test
  void anEdgeTeachesWithItsFirstCutsOnly() {
    for (int cut = 0; cut < 20; cut++) {
      cut(worn(0), STATED);
    }

    assertThat(monitor.learned(OWN)).hasSize(12);
  }

  private EdgeMonitor learning(SavedEdges saved) {
    ForcePredictor start =
        (apMm, feedMm) -> {
          Prediction right = predict(apMm, feedMm);
          return new Prediction(
              right.forces().times(0.75), right.forces().times(0.25), right.edge(), true);
        };
    return new EdgeMonitor(
        7, Map.of(OWN, new WearModel("name", start, LAW, true)), WearSettings.DEFAULT, this, saved);
  }
}
