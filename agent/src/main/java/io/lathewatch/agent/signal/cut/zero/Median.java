package io.lathewatch.agent.signal.cut.zero;

import java.util.Arrays;

/** The middle of a few values, found in place. */
final class Median {
  private Median() {}

  /** Sorts the first {@code count} values. */
  static double of(double[] values, int count) {
    Arrays.sort(values, 0, count);
    return (values[(count - 1) / 2] + values[count / 2]) / 2;
  }
}
