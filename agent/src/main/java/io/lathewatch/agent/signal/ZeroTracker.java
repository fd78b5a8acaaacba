package io.lathewatch.agent.signal;

import io.lathewatch.mechanics.Forces;
import java.util.Arrays;

/**
 * Follows the zero in air, as the median of the last seconds' short means. A median is not moved by
 * a knock, by the tail of an exit or by the foot of an entry.
 */
final class ZeroTracker {
  private static final int BLOCKS = 40;
  private static final int WAVER = 3;
  private static final int SCATTER = 4;

  private final ForceHistory history;
  private final double blockS;
  private final double[][] blocks = new double[5][BLOCKS];
  private final double[] sorted = new double[BLOCKS];
  private long count;
  private double nextS;
  private Zero zero = Zero.at(Forces.ZERO, 0);

  ZeroTracker(ForceHistory history) {
    this.history = history;
    blockS = Math.max(0.1, history.stepS());
  }

  /** Forgets the old zero: the tool has been in air from {@code fromS} to {@code toS}. */
  void restart(double fromS, double toS) {
    count = 0;
    nextS = fromS;
    do {
      addBlock();
    } while (nextS + blockS <= toS + 1e-6);
    zero = estimate();
  }

  /** Stays a block behind, where an entry that has not been seen yet cannot reach. */
  void step() {
    if (nextS + 2 * blockS <= history.nowS()) {
      addBlock();
      zero = estimate();
    }
  }

  Zero zero() {
    return zero;
  }

  private void addBlock() {
    int at = (int) (count++ % BLOCKS);
    double endS = nextS + blockS;
    for (int axis = 0; axis < 3; axis++) {
      blocks[axis][at] = history.meanOf(axis, nextS, endS);
    }
    blocks[WAVER][at] = history.waverN(nextS, endS);
    blocks[SCATTER][at] = history.scatterN(nextS, endS);
    nextS = endS;
  }

  private Zero estimate() {
    double spanS = Math.min(count, BLOCKS) * blockS;
    double fromS = nextS - spanS;
    Forces rise =
        history.mean(fromS + spanS / 2, nextS).minus(history.mean(fromS, fromS + spanS / 2));
    Forces level = new Forces(median(0), median(1), median(2));
    return new Zero(
        level, fromS + spanS / 2, median(WAVER), median(SCATTER), rise.times(2 / spanS));
  }

  private double median(int row) {
    int size = (int) Math.min(count, BLOCKS);
    System.arraycopy(blocks[row], 0, sorted, 0, size);
    Arrays.sort(sorted, 0, size);
    return (sorted[(size - 1) / 2] + sorted[size / 2]) / 2;
  }
}
