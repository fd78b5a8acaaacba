package io.lathewatch.agent.wear;

import io.lathewatch.agent.wear.cut.Material;
import io.lathewatch.agent.wear.growth.ContinuousLoads;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.mechanics.wear.WearLaw;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All of a tool's monitor that must outlive a restart. Only the monitor reads its parts. Version 1
 * had the present edge alone, with a measured VB already worked into its {@code flank}; it goes on
 * as it is.
 *
 * @param earlier the edges that a withdrawal could bring back, oldest first
 */
public record SavedEdges(
    int version,
    int edge,
    double cuttingTimeS,
    boolean onTrend,
    WearLaw law,
    FlankCheck.State flank,
    TrendCheck.State trend,
    ReferenceCheck.State reference,
    @Nullable String material,
    ContinuousLoads.@Nullable State loads,
    @Nullable List<Edge.State> earlier,
    @Nullable EdgeLedger ledger,
    @Nullable List<FreshCuts.Lesson> lessons) {
  private static final int VERSION = 2;

  static SavedEdges first(WearLaw law) {
    return of(List.of(Edge.State.first(law)), EdgeLedger.EMPTY, List.of());
  }

  static SavedEdges of(List<Edge.State> edges, EdgeLedger ledger, List<FreshCuts.Lesson> lessons) {
    Edge.State now = edges.get(edges.size() - 1);
    return new SavedEdges(
        VERSION,
        now.edge(),
        now.cuttingTimeS(),
        now.onTrend(),
        now.law(),
        now.flank(),
        now.trend(),
        now.reference(),
        now.material(),
        now.loads(),
        List.copyOf(edges.subList(0, edges.size() - 1)),
        ledger,
        lessons);
  }

  SavedEdges readable(int tool) {
    if (version > VERSION) {
      throw new BadInputException(
          "The saved edge of tool "
              + tool
              + " is from a newer lathewatch. Upgrade, or use another data folder.");
    }
    return this;
  }

  /** The present one comes last. */
  List<Edge.State> edges() {
    Edge.State now =
        new Edge.State(
            edge,
            cuttingTimeS,
            onTrend,
            law,
            Objects.requireNonNullElse(material, Material.OF_THE_TOOL),
            flank,
            trend,
            reference,
            Objects.requireNonNullElse(loads, ContinuousLoads.State.NEW));
    return Stream.concat(earlier == null ? Stream.empty() : earlier.stream(), Stream.of(now))
        .toList();
  }

  EdgeLedger ledgerOrEmpty() {
    return Objects.requireNonNullElse(ledger, EdgeLedger.EMPTY);
  }

  List<FreshCuts.Lesson> lessonsOrNone() {
    return Objects.requireNonNullElse(lessons, List.of());
  }
}
