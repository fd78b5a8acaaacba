package io.lathewatch.mechanics.calibration;

import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.MeasuredCut;
import io.lathewatch.mechanics.MechanicsException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The rows of a table that repeat one depth and feed. They are fitted and left out together. */
record Condition(CutSize size, Forces mean, List<MeasuredCut> rows) {
  /** Depths or feeds that differ by less than this share are the same setting, measured twice. */
  private static final double SAME = 0.01;

  private static final int MAX_CONDITIONS = 1000;

  /** In order of depth and feed, so that the order of the rows does not matter. */
  static List<Condition> group(List<MeasuredCut> cuts) {
    List<List<MeasuredCut>> groups = new ArrayList<>();
    cuts.stream()
        .sorted(
            Comparator.comparingDouble(MeasuredCut::apMm).thenComparingDouble(MeasuredCut::feedMm))
        .forEachOrdered(cut -> groupFor(cut, groups).add(cut));
    return groups.stream().map(Condition::of).toList();
  }

  static Condition of(List<MeasuredCut> rows) {
    Forces sum = rows.stream().map(MeasuredCut::forces).reduce(Forces.ZERO, Forces::plus);
    return new Condition(
        new CutSize(mean(rows, MeasuredCut::apMm), mean(rows, MeasuredCut::feedMm)),
        sum.times(1.0 / rows.size()),
        rows);
  }

  /** Exact where all rows agree. */
  private static double mean(List<MeasuredCut> rows, ToDoubleFunction<MeasuredCut> value) {
    double first = value.applyAsDouble(rows.get(0));
    return first + rows.stream().mapToDouble(value).map(v -> v - first).sum() / rows.size();
  }

  private static List<MeasuredCut> groupFor(MeasuredCut cut, List<List<MeasuredCut>> groups) {
    for (List<MeasuredCut> group : groups) {
      MeasuredCut first = group.get(0);
      if (Math.abs(cut.apMm() / first.apMm() - 1) < SAME
          && Math.abs(cut.feedMm() / first.feedMm() - 1) < SAME) {
        return group;
      }
    }
    if (groups.size() == MAX_CONDITIONS) {
      throw new MechanicsException(
          "The table has more than %d different pairs of depth and feed. Average or thin it out."
              .formatted(MAX_CONDITIONS));
    }
    groups.add(new ArrayList<>());
    return groups.get(groups.size() - 1);
  }

  /** The miss as a share of the measured force. */
  double relativeMiss(Forces modelled, int axis) {
    return (modelled.component(axis) - mean.component(axis)) / ForceScale.of(mean, axis);
  }
}
