package io.lathewatch.agent.signal;

import io.lathewatch.mechanics.Forces;

/**
 * The last half minute of filtered force, zero included, as a running integral with one entry for
 * each step. A mean over any span, such as whole revolutions, costs two look-ups. Its times are
 * corrected for the filter's delay.
 */
final class ForceHistory {
  private static final double KEPT_S = 30;
  private static final int SCATTER = 3;

  private final double[][] sums;
  private final double[] latest = new double[3];
  private final int mask;
  private final double originS;
  private final double stepS;
  private long steps;

  ForceHistory(double originS, double stepS) {
    this.originS = originS;
    this.stepS = stepS;
    int size = Integer.highestOneBit((int) (KEPT_S / stepS) + 2) * 2;
    sums = new double[4][size];
    mask = size - 1;
  }

  /** Takes a step's mean force, and the mean square of what the filter has taken out. */
  void add(double[] meanN, double scatterSquare) {
    int from = (int) (steps & mask);
    int to = (int) (++steps & mask);
    for (int axis = 0; axis < 3; axis++) {
      latest[axis] = meanN[axis];
      sums[axis][to] = sums[axis][from] + meanN[axis];
    }
    sums[SCATTER][to] = sums[SCATTER][from] + scatterSquare;
  }

  double nowS() {
    return originS + steps * stepS;
  }

  double stepS() {
    return stepS;
  }

  double oldestS() {
    return originS + Math.max(0, steps - mask) * stepS;
  }

  double latestN(int axis) {
    return latest[axis];
  }

  Forces mean(double fromS, double toS) {
    return new Forces(meanOf(0, fromS, toS), meanOf(1, fromS, toS), meanOf(2, fromS, toS));
  }

  Forces meanOfLast(double spanS) {
    return mean(nowS() - spanS, nowS());
  }

  /** How far the mean of the last span lies from that of the span before it. */
  double movementN(double spanS) {
    double span = Math.max(spanS, stepS);
    return Vectors.distanceN(meanOfLast(span), mean(nowS() - 2 * span, nowS() - span));
  }

  /** The integral since the start, in newton seconds. */
  Forces impulse(double timeS) {
    double at = position(timeS);
    return new Forces(sumAt(0, at), sumAt(1, at), sumAt(2, at)).times(stepS);
  }

  /** The root mean square of the vibration and noise that the filter takes out. */
  double scatterN(double fromS, double toS) {
    return Math.sqrt(Math.max(0, meanOf(SCATTER, fromS, toS)));
  }

  double scatterOfLastN(double spanS) {
    return scatterN(nowS() - spanS, nowS());
  }

  /** The root mean square of the filtered force about its mean. */
  double waverN(double fromS, double toS) {
    int count = (int) Math.max(1, Math.round((toS - fromS) / stepS));
    double squares = 0;
    for (int axis = 0; axis < 3; axis++) {
      double mean = meanOf(axis, fromS, toS);
      for (int step = 0; step < count; step++) {
        double off = meanOf(axis, fromS + step * stepS, fromS + (step + 1) * stepS) - mean;
        squares += off * off;
      }
    }
    return Math.sqrt(squares / count);
  }

  /** A span that is empty, or outside what is kept, gives the nearest step. */
  double meanOf(int row, double fromS, double toS) {
    double to = Math.max(position(toS), Math.max(0, steps - mask) + 1e-3);
    double from = Math.min(position(fromS), to - 1e-3);
    return (sumAt(row, to) - sumAt(row, from)) / (to - from);
  }

  private double position(double timeS) {
    double at = (timeS - originS) / stepS;
    long oldest = Math.max(0, steps - mask);
    return at > steps ? steps : at < oldest ? oldest : at;
  }

  private double sumAt(int row, double position) {
    long whole = (long) position;
    double below = sums[row][(int) (whole & mask)];
    double share = position - whole;
    return share == 0 ? below : below + share * (sums[row][(int) ((whole + 1) & mask)] - below);
  }
}
