package io.lathewatch.agent.wear;

import io.lathewatch.agent.event.AlarmKind;
import io.lathewatch.agent.event.Finding;
import io.lathewatch.agent.event.Findings;
import io.lathewatch.agent.event.Json;
import io.lathewatch.agent.signal.cut.CutSummary;
import io.lathewatch.agent.signal.cut.Window;
import io.lathewatch.agent.wear.cut.CutConditions;
import io.lathewatch.agent.wear.cut.Material;
import io.lathewatch.agent.wear.cut.WearModel;
import io.lathewatch.mechanics.EngagedEdge;
import io.lathewatch.mechanics.ForcePredictor;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.Prediction;
import io.lathewatch.mechanics.wear.WearLaw;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The monitor as the daemon drives it, on a tool whose forces are in closed form. */
abstract class MonitorRig implements Findings {
  static final CutConditions STATED = new CutConditions(7, "SHAFT", 1, 1.0, 0.1);
  static final CutConditions NO_FEED = new CutConditions(7, "SHAFT", 1, null, null);
  static final WearLaw LAW = new WearLaw(550, 1, 18, 0.3, false);

  final List<Finding> found = new ArrayList<>();
  final List<String> cleared = new ArrayList<>();
  EdgeMonitor monitor = monitor(WearSettings.DEFAULT, null);
  double timeS;

  @Override
  public void found(Finding finding) {
    found.add(finding);
  }

  @Override
  public void cleared(AlarmKind kind, String cause) {
    cleared.add(cause);
  }

  EdgeMonitor monitor(WearSettings settings, SavedEdges saved) {
    return new EdgeMonitor(7, own(MonitorRig::predict), settings, this, saved);
  }

  static Map<String, WearModel> own(ForcePredictor sharp) {
    return Map.of(Material.OF_THE_TOOL, new WearModel("plain", sharp, LAW, false));
  }

  /** Wears the edge by 10 µm a cut, and gives its state at the end. */
  EdgeStatus wear(int fromUm, int toUm) {
    for (int vbUm = fromUm; vbUm <= toUm; vbUm += 10) {
      cut(worn(vbUm), STATED);
    }
    return monitor.status();
  }

  SavedEdges throughJson() {
    return Json.MAPPER.convertValue(Json.MAPPER.valueToTree(monitor.state()), SavedEdges.class);
  }

  Judgement cut(Forces mean, CutConditions conditions) {
    double startS = timeS;
    for (int i = 0; i < 24; i++) {
      window(mean, conditions, true);
    }
    return monitor.cutEnded(new CutSummary(startS, timeS, mean, mean, mean, Set.of()), conditions);
  }

  void window(Forces mean, CutConditions conditions, boolean steady) {
    monitor.window(new Window(timeS, timeS + 0.25, mean, steady), conditions);
    timeS += 0.25;
  }

  static Prediction predict(double apMm, double feedMm) {
    Forces forces =
        new Forces(apMm * (2400 * feedMm + 50), apMm * (900 * feedMm + 80), 360 * feedMm + 32);
    return new Prediction(forces, forces.times(0.03), new EngagedEdge(apMm + 0.2, apMm, 0.4), true);
  }

  /** A cut 1 mm deep at 0.1 mm/rev, with 550 MPa on the land. */
  static Forces worn(double vbUm) {
    return new Forces(290, 170, 68).plus(new Forces(0.3, 1, 0.4).times(0.55 * vbUm));
  }
}
