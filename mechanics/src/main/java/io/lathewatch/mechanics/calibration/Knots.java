package io.lathewatch.mechanics.calibration;

import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.Limits;
import io.lathewatch.mechanics.Prediction;
import java.util.Arrays;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Places the lookup table's knots along depth or feed, closer together where the forces bend. */
final class Knots {
  /** The model, with the coordinate being divided first. */
  interface Slice {
    Prediction at(double along, double across);
  }

  private static final double SMALLEST_MM = 1e-3;
  private static final double WIDEST_RATIO_INSIDE = 1.7;
  private static final double RATIO_OUTSIDE = 2;
  private static final double FAR_RATIO = 4;
  private static final double TOLERANCE_INSIDE = 0.0015;
  private static final double TOLERANCE_NEARBY = 0.01;

  // A miss is a share of its force, or of Fc held between these two where that is more.
  private static final double LEAST_SCALE_N = 30;
  private static final double MOST_SCALE_N = 100;

  private static final int MAX_HALVINGS = 6;

  private final Slice model;
  private final double[] probes;
  private final TreeSet<Double> knots = new TreeSet<>();

  private Knots(Slice model, Interval across) {
    this.model = model;
    this.probes = DoubleStream.of(0, 0.25, 0.5, 0.75, 1).map(across::at).distinct().toArray();
  }

  static double[] along(Interval range, double largestMm, Interval across, Slice model) {
    Knots placed = new Knots(model, across);
    int steps =
        (int) Math.ceil(Math.log(range.most() / range.least()) / Math.log(WIDEST_RATIO_INSIDE));
    for (int i = 0; i < steps; i++) {
      placed.divide(range.at((double) i / steps), range.at((i + 1.0) / steps), TOLERANCE_INSIDE, 0);
    }
    placed.extend(range.least(), Math.min(SMALLEST_MM, range.least()));
    placed.extend(range.most(), largestMm);
    return placed.knots.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** Two steps outside the range are still divided, since real passes stray that far. */
  private void extend(double border, double end) {
    knots.add(border);
    double from = border;
    for (int step = 0; from != end; step++) {
      double ratio = step < 3 ? RATIO_OUTSIDE : FAR_RATIO;
      double to = Limits.clamp(end, from / ratio, from * ratio);
      divide(from, to, TOLERANCE_NEARBY, step < 2 ? MAX_HALVINGS - 2 : MAX_HALVINGS);
      from = to;
    }
  }

  private void divide(double from, double to, double tolerance, int halvings) {
    knots.add(to);
    double middle = (from + to) / 2;
    if (halvings < MAX_HALVINGS
        && Arrays.stream(probes).anyMatch(probe -> bend(from, to, probe) > tolerance)) {
      divide(from, middle, tolerance, halvings + 1);
      divide(middle, to, tolerance, halvings + 1);
    }
  }

  private double bend(double from, double to, double probe) {
    Forces exact = model.at((from + to) / 2, probe).forces();
    Forces chord = model.at(from, probe).forces().plus(model.at(to, probe).forces()).times(0.5);
    Forces miss = chord.minus(exact);
    double smallN = Limits.clamp(exact.fcN(), LEAST_SCALE_N, MOST_SCALE_N);
    return IntStream.range(0, 3)
        .mapToDouble(
            i -> Math.abs(miss.component(i)) / Math.max(smallN, Math.abs(exact.component(i))))
        .max()
        .orElseThrow();
  }
}
