package io.lathewatch.agent.wear;

import io.lathewatch.agent.event.AlarmKind;
import io.lathewatch.agent.event.Findings;
import io.lathewatch.agent.event.Level;
import io.lathewatch.agent.signal.cut.CutSummary;
import io.lathewatch.agent.wear.cut.CutConditions;
import io.lathewatch.agent.wear.cut.Material;
import io.lathewatch.agent.wear.cut.WearModel;
import io.lathewatch.mechanics.ForcePredictor;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.MeasuredCut;
import io.lathewatch.mechanics.Prediction;
import io.lathewatch.mechanics.wear.WearLaw;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs the edge monitor over the rows of a table, each as one cut. It never reads a row's measured
 * VB. Nobody is there to acknowledge an alarm, so it stands for the rest of its edge.
 */
public final class TableMonitor {
  /**
   * Rows of the same depth, feed and speed make a section; this is the section of the first row.
   */
  public static final int FIRST_SECTION = 1;

  private static final int TOOL = 1;

  /**
   * The verdict on one row.
   *
   * @param vbUm the estimate; null on the trend basis
   * @param inRange whether the cut lies in the calibrated range; null without a calibration
   */
  public record Row(
      @Nullable String edge,
      @Nullable Double vbUm,
      @Nullable Double vbSigmaUm,
      Level state,
      @Nullable Boolean inRange,
      EdgeStatus.@Nullable Remaining remaining) {}

  /** A rise of the level, at a row counted from 1. */
  public record Raised(
      AlarmKind kind,
      Level level,
      int row,
      @Nullable String edge,
      String evidence,
      String nextStep) {}

  /** All verdicts, and the basis as in {@link EdgeStatus}. */
  public record Result(String basis, List<Row> rows, List<Raised> raised) {}

  private final Supplier<EdgeMonitor> newMonitor;
  private final double rowS;
  private final Map<String, EdgeMonitor> monitors = new HashMap<>();
  private final Map<EdgeMonitor, Level> levels = new HashMap<>();
  private final Map<List<Double>, Integer> sections = new HashMap<>();
  private final List<Row> rows = new ArrayList<>();
  private final List<Raised> raised = new ArrayList<>();
  private @Nullable String edge;

  private TableMonitor(Supplier<EdgeMonitor> newMonitor, double rowS) {
    this.newMonitor = newMonitor;
    this.rowS = rowS;
  }

  /**
   * Judges rows that are in time order. A row that names no edge goes on with the edge before it.
   *
   * @param sharp null to judge by trends
   * @param rowS the cutting time that each row stands for
   */
  public static Result assess(
      List<MeasuredCut> cuts,
      @Nullable ForcePredictor sharp,
      WearLaw law,
      WearSettings settings,
      double rowS) {
    Map<String, WearModel> models =
        sharp == null
            ? Map.of()
            : Map.of(Material.OF_THE_TOOL, new WearModel("table", sharp, law, false));
    Supplier<EdgeMonitor> newMonitor =
        () -> new EdgeMonitor(TOOL, models, settings, Findings.NONE, null, true);
    TableMonitor table = new TableMonitor(newMonitor, rowS);
    cuts.forEach(table::judge);
    return new Result(
        newMonitor.get().status().basis(), List.copyOf(table.rows), List.copyOf(table.raised));
  }

  private void judge(MeasuredCut cut) {
    EdgeMonitor monitor = monitorFor(cut);
    Forces mean = cut.forces();
    int section =
        sections.computeIfAbsent(
            List.of(cut.apMm(), cut.feedMm(), Objects.requireNonNullElse(cut.vcMMin(), 0.0)),
            key -> FIRST_SECTION + sections.size());
    Judgement judgement =
        monitor.cutEnded(
            new CutSummary(0, rowS, mean, mean, mean, Set.of()),
            new CutConditions(
                TOOL,
                "",
                section,
                cut.apMm(),
                cut.feedMm(),
                Material.OF_THE_TOOL,
                cut.vcMMin(),
                100,
                null));
    EdgeStatus status = judgement.edge();
    Level before = levels.getOrDefault(monitor, Level.OK);
    Level state = before == Level.ALARM ? Level.ALARM : status.state();
    if (state.compareTo(before) > 0) {
      WearCheck check = monitor.worst();
      raised.add(
          new Raised(
              AlarmKind.WEAR, state, rows.size() + 1, edge, check.evidence(), check.nextStep()));
    }
    levels.put(monitor, state);
    Prediction predicted = judgement.predicted();
    Boolean inRange = predicted == null ? null : predicted.inRange();
    rows.add(new Row(edge, status.vbUm(), status.vbSigmaUm(), state, inRange, status.remaining()));
  }

  private EdgeMonitor monitorFor(MeasuredCut cut) {
    edge = cut.edge() == null ? edge : cut.edge();
    return monitors.computeIfAbsent(Objects.requireNonNullElse(edge, ""), name -> newMonitor.get());
  }
}
