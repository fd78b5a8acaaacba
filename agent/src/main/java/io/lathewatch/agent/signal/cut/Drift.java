package io.lathewatch.agent.signal.cut;

import io.lathewatch.agent.signal.cut.zero.Zero;
import io.lathewatch.mechanics.Forces;

/** The steady creep of a charge amplifier's zero, learned from the air on both sides of cuts. */
final class Drift {
  /** A zero that moves faster has been shifted by heat or by the load, at an unknown moment. */
  static final double MOST_N_PER_S = 0.2;

  /** A faster drift is believed if it is within this share of what the air before showed. */
  private static final double AS_IN_AIR_SHARE = 0.5;

  /** Drift changes as the amplifier warms up, over minutes. */
  private static final double MEMORY_S = 300;

  /** Counts as so much time without drift, so that one short cut teaches little. */
  private static final double DOUBT_S = 20;

  private Forces moved = Forces.ZERO;
  private double observedS;
  private Forces perSecond = Forces.ZERO;

  Forces perSecond() {
    return perSecond;
  }

  /** The rate across one cut: as measured on each axis where drift explains it, else as learned. */
  Forces across(Zero before, Stretch.Mean after) {
    double spanS = after.middleS() - before.timeS();
    Forces measured = after.level().minus(before.level()).times(1 / spanS);
    double[] rate = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      double seen = measured.component(axis);
      double inAir = before.slope().component(axis);
      boolean drift =
          Math.abs(seen) <= MOST_N_PER_S
              || Math.abs(seen - inAir) <= AS_IN_AIR_SHARE * Math.abs(inAir);
      rate[axis] = drift ? seen : perSecond.component(axis);
    }
    return new Forces(rate[0], rate[1], rate[2]);
  }

  void learn(Forces ratePerS, double spanS) {
    double kept = Math.exp(-spanS / MEMORY_S);
    moved = moved.times(kept).plus(ratePerS.times(spanS));
    observedS = observedS * kept + spanS;
    perSecond = moved.times(1 / (observedS + DOUBT_S));
  }
}
