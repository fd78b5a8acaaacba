package io.lathewatch.bench.accuracy;

import io.lathewatch.agent.event.Findings;
import io.lathewatch.agent.signal.cut.CutSummary;
import io.lathewatch.agent.wear.EdgeMonitor;
import io.lathewatch.agent.wear.EdgeStatus;
import io.lathewatch.agent.wear.TableMonitor;
import io.lathewatch.agent.wear.WearSettings;
import io.lathewatch.agent.wear.cut.CutConditions;
import io.lathewatch.agent.wear.cut.Material;
import io.lathewatch.agent.wear.cut.WearModel;
import io.lathewatch.mechanics.ForcePredictor;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.MeasuredCut;
import io.lathewatch.mechanics.wear.WearLaw;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Feeds measured rows to the monitor as the daemon would: each a cut of its own, all on one edge.
 */
final class LiveRows {

  private LiveRows() {}

  static List<TableMonitor.Row> judge(
      ForcePredictor sharp, WearLaw law, List<MeasuredCut> cuts, double cutS) {
    EdgeMonitor monitor =
        new EdgeMonitor(
            1,
            Map.of(Material.OF_THE_TOOL, new WearModel("bench", sharp, law, false)),
            WearSettings.DEFAULT,
            Findings.NONE,
            null);
    return cuts.stream().map(cut -> judge(monitor, cut, cutS)).toList();
  }

  private static TableMonitor.Row judge(EdgeMonitor monitor, MeasuredCut cut, double cutS) {
    Forces mean = cut.forces();
    EdgeStatus edge =
        monitor
            .cutEnded(
                new CutSummary(0, cutS, mean, mean, mean, Set.of()),
                new CutConditions(
                    1,
                    "",
                    0,
                    cut.apMm(),
                    cut.feedMm(),
                    Material.OF_THE_TOOL,
                    cut.vcMMin(),
                    100,
                    null))
            .edge();
    return new TableMonitor.Row(
        null, edge.vbUm(), edge.vbSigmaUm(), edge.state(), null, edge.remaining());
  }
}
