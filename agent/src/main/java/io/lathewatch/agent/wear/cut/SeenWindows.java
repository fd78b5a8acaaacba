package io.lathewatch.agent.wear.cut;

import io.lathewatch.agent.signal.cut.CutSummary;
import io.lathewatch.agent.signal.cut.Defect;
import io.lathewatch.agent.signal.cut.Window;
import io.lathewatch.mechanics.Forces;
import java.util.stream.IntStream;

/**
 * The steady windows of the present cut, which were taken before the air after it showed the zero.
 */
public final class SeenWindows {
  private static final double SURE_ZERO_N = 1;
  private static final double SAME_N = 5;

  private Forces sum = Forces.ZERO;
  private int count;

  public void add(Window window) {
    if (window.steady()) {
      sum = sum.plus(window.mean());
      count++;
    }
  }

  /**
   * Says whether they stood on a wrong zero, as where coolant came on in the entry, and starts
   * afresh.
   */
  public boolean endOnWrongZero(CutSummary cut) {
    boolean moved =
        count > 0
            && largestN(cut.zeroSigma()) >= SURE_ZERO_N
            && largestN(sum.times(1.0 / count).minus(cut.mean())) > SAME_N;
    sum = Forces.ZERO;
    count = 0;
    return moved || cut.defects().contains(Defect.UNKNOWN_ZERO);
  }

  private static double largestN(Forces forces) {
    return IntStream.range(0, 3)
        .mapToDouble(forces::component)
        .filter(Double::isFinite)
        .map(Math::abs)
        .max()
        .orElse(0);
  }
}
