package io.lathewatch.mechanics.wear;

import io.lathewatch.mechanics.MeasuredCut;
import io.lathewatch.mechanics.MechanicsException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Picks the rows of a table that a force model for a sharp tool may be fitted to. */
public final class SharpCuts {
  private static final double SHARP_VB_UM = 20;
  private static final double NEARLY_SHARP_VB_UM = 60;
  private static final int ENOUGH_READINGS = 3;

  private SharpCuts() {}

  /**
   * All rows of a table without VB; else those with VB up to 20 µm, or up to 60 µm where that is
   * needed to find three. A row without VB is sharp if the next reading of its edge is. On an edge
   * that was never measured, the first cut at each depth and feed is taken.
   *
   * @throws MechanicsException if no row is sharp
   */
  public static List<MeasuredCut> of(List<MeasuredCut> cuts) {
    if (cuts.stream().allMatch(cut -> cut.vbUm() == null)) {
      return cuts;
    }
    double mostVbUm = mostVbUm(cuts);
    Set<MeasuredCut> sharp = Collections.newSetFromMap(new IdentityHashMap<>());
    byEdge(cuts).forEach(edge -> sharp.addAll(ofEdge(edge, mostVbUm)));
    if (sharp.isEmpty()) {
      throw new MechanicsException(
          "No row has vb_um of %.0f or less, so the forces of a sharp edge are unknown. Add cuts with a new edge."
              .formatted(NEARLY_SHARP_VB_UM));
    }
    return cuts.stream().filter(sharp::contains).toList();
  }

  /** A row that names no edge goes on with the edge of the row before. */
  static Collection<List<MeasuredCut>> byEdge(List<MeasuredCut> cuts) {
    Map<String, List<MeasuredCut>> edges = new LinkedHashMap<>();
    String edge = "";
    for (MeasuredCut cut : cuts) {
      edge = Objects.requireNonNullElse(cut.edge(), edge);
      edges.computeIfAbsent(edge, name -> new ArrayList<>()).add(cut);
    }
    return edges.values();
  }

  private static double mostVbUm(List<MeasuredCut> cuts) {
    return cuts.stream()
        .map(MeasuredCut::vbUm)
        .filter(Objects::nonNull)
        .filter(vbUm -> vbUm <= NEARLY_SHARP_VB_UM)
        .sorted()
        .limit(ENOUGH_READINGS)
        .reduce(SHARP_VB_UM, Math::max);
  }

  private static List<MeasuredCut> ofEdge(List<MeasuredCut> edge, double mostVbUm) {
    if (edge.stream().allMatch(cut -> cut.vbUm() == null)) {
      Set<List<Double>> seen = new HashSet<>();
      return edge.stream().filter(cut -> seen.add(List.of(cut.apMm(), cut.feedMm()))).toList();
    }
    List<MeasuredCut> sharp = new ArrayList<>();
    double nextReadingUm = Double.POSITIVE_INFINITY;
    for (int i = edge.size() - 1; i >= 0; i--) {
      nextReadingUm = Objects.requireNonNullElse(edge.get(i).vbUm(), nextReadingUm);
      if (nextReadingUm <= mostVbUm) {
        sharp.add(edge.get(i));
      }
    }
    return sharp;
  }
}
