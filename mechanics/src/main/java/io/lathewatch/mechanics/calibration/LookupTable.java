package io.lathewatch.mechanics.calibration;

import io.lathewatch.mechanics.EngagedEdge;
import io.lathewatch.mechanics.ForcePredictor;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.Limits;
import io.lathewatch.mechanics.Prediction;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A calibration on a grid of depth and feed. Forces are nearly proportional to both, so bilinear
 * interpolation needs few knots and no logarithm. Immutable, and safe for any thread.
 */
public final class LookupTable implements ForcePredictor {
  private static final int SIGMA = 3;
  private static final int EDGE = 6;
  private static final int VALUES = 9;

  private final CutRange range;
  private final double[] depthsMm;
  private final double[] feedsMm;
  private final double[] values;

  private LookupTable(CutRange range, double[] depthsMm, double[] feedsMm, double[] values) {
    this.range = range;
    this.depthsMm = depthsMm;
    this.feedsMm = feedsMm;
    this.values = values;
  }

  static LookupTable of(Calibration calibration) {
    Map<CutSize, Prediction> solved = new HashMap<>();
    BiFunction<Double, Double, Prediction> at =
        (ap, feed) ->
            solved.computeIfAbsent(new CutSize(ap, feed), cut -> calibration.predict(ap, feed));
    CutRange range = calibration.range();
    double[] depthsMm = Knots.along(range.apMm(), Limits.MAX_DEPTH_MM, range.feedMm(), at::apply);
    double[] feedsMm =
        Knots.along(range.feedMm(), Limits.MAX_FEED_MM, range.apMm(), (f, ap) -> at.apply(ap, f));
    double[] values =
        Arrays.stream(depthsMm)
            .flatMap(ap -> Arrays.stream(feedsMm).flatMap(feed -> flat(at.apply(ap, feed))))
            .toArray();
    return new LookupTable(range, depthsMm, feedsMm, values);
  }

  private static DoubleStream flat(Prediction prediction) {
    EngagedEdge edge = prediction.edge();
    return DoubleStream.concat(
        Stream.of(prediction.forces(), prediction.sigma())
            .flatMapToDouble(forces -> DoubleStream.of(forces.fcN(), forces.ffN(), forces.fpN())),
        DoubleStream.of(edge.lengthMm(), edge.feedShareMm(), edge.passiveShareMm()));
  }

  @Override
  public Prediction predict(double apMm, double feedMm) {
    double[] found = new double[VALUES];
    interpolate(apMm, feedMm, found, VALUES);
    return new Prediction(
        new Forces(found[0], found[1], found[2]),
        new Forces(found[SIGMA], found[SIGMA + 1], found[SIGMA + 2]),
        new EngagedEdge(found[EDGE], found[EDGE + 1], found[EDGE + 2]),
        range.contains(apMm, feedMm));
  }

  /** Writes Fc, Ff and Fp into the array's first three places. Allocates nothing. */
  public void forcesInto(double apMm, double feedMm, double[] forcesN) {
    interpolate(apMm, feedMm, forcesN, SIGMA);
  }

  private void interpolate(double apMm, double feedMm, double[] into, int count) {
    int row = cell(depthsMm, apMm);
    int column = cell(feedsMm, feedMm);
    double down = share(depthsMm, row, apMm);
    double across = share(feedsMm, column, feedMm);
    int low = (row * feedsMm.length + column) * VALUES;
    int high = low + feedsMm.length * VALUES;
    for (int i = 0; i < count; i++) {
      double shallow = values[low + i] + across * (values[low + VALUES + i] - values[low + i]);
      double deep = values[high + i] + across * (values[high + VALUES + i] - values[high + i]);
      into[i] = shallow + down * (deep - shallow);
    }
  }

  /** A binary search of fixed length, which compiles without a branch to mispredict. */
  private static int cell(double[] knots, double value) {
    int first = 0;
    for (int count = knots.length - 1; count > 1; count -= count / 2) {
      first = knots[first + count / 2] <= value ? first + count / 2 : first;
    }
    return first;
  }

  private static double share(double[] knots, int cell, double value) {
    double share = (value - knots[cell]) / (knots[cell + 1] - knots[cell]);
    return share < 0 ? 0 : share > 1 ? 1 : share;
  }
}
