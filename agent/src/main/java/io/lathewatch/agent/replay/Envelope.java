package io.lathewatch.agent.replay;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A trace of any length in constant memory. Each slice of time keeps its lowest and highest force,
 * so that no peak is lost; when the slices run out, each two become one.
 */
final class Envelope {
  private static final int SLICES = 2048;
  private static final int AXES = 3;

  private final double[][] lowN = new double[AXES][SLICES];
  private final double[][] highN = new double[AXES][SLICES];
  private final boolean[] filled = new boolean[SLICES];
  private double sliceS = 0.02;
  private double lastS;
  private double shortestStepS = Double.POSITIVE_INFINITY;

  void add(double timeS, double fcN, double ffN, double fpN) {
    while (timeS >= SLICES * sliceS) {
      halve();
    }
    int slice = (int) (timeS / sliceS);
    widen(slice, 0, fcN, fcN);
    widen(slice, 1, ffN, ffN);
    widen(slice, 2, fpN, fpN);
    filled[slice] = true;
    shortestStepS = timeS > lastS ? Math.min(shortestStepS, timeS - lastS) : shortestStepS;
    lastS = timeS;
  }

  /** Two points for each slice, and a NaN where the signal was away. */
  double[] timesS() {
    return points(slice -> (slice + 0.5) * sliceS, slice -> (slice + 0.5) * sliceS);
  }

  double[] forcesN(int axis) {
    return points(slice -> lowN[axis][slice], slice -> highN[axis][slice]);
  }

  double largestN() {
    return IntStream.range(0, AXES)
        .mapToObj(this::forcesN)
        .flatMapToDouble(Arrays::stream)
        .filter(Double::isFinite)
        .map(Math::abs)
        .max()
        .orElse(0);
  }

  private double[] points(IntToDoubleFunction first, IntToDoubleFunction second) {
    DoubleStream.Builder points = DoubleStream.builder();
    int empty = 0;
    for (int slice = 0; slice < SLICES; slice++) {
      if (filled[slice]) {
        if (empty * sliceS > 3 * shortestStepS) {
          points.add(Double.NaN);
        }
        points.add(first.applyAsDouble(slice)).add(second.applyAsDouble(slice));
      }
      empty = filled[slice] ? 0 : empty + 1;
    }
    return points.build().toArray();
  }

  private void widen(int slice, int axis, double low, double high) {
    lowN[axis][slice] = filled[slice] ? Math.min(lowN[axis][slice], low) : low;
    highN[axis][slice] = filled[slice] ? Math.max(highN[axis][slice], high) : high;
  }

  private void halve() {
    for (int from = 1; from < SLICES; from++) {
      if (filled[from]) {
        for (int axis = 0; axis < AXES; axis++) {
          widen(from / 2, axis, lowN[axis][from], highN[axis][from]);
        }
        filled[from / 2] = true;
        filled[from] = false;
      }
    }
    sliceS *= 2;
  }
}
