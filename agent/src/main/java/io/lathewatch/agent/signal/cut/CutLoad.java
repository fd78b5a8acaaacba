package io.lathewatch.agent.signal.cut;

import io.lathewatch.agent.signal.cut.zero.Zero;
import io.lathewatch.agent.signal.stream.ForceHistory;
import io.lathewatch.agent.signal.stream.Vectors;
import io.lathewatch.mechanics.Forces;
import java.util.Arrays;

/** Whether the tool is under load, judged along the direction of the cut's own mean force. */
final class CutLoad {
  /** Below this share of the cut's force, the tool is out. A real zero moves by 5 % in a cut. */
  private static final double OUT_SHARE = 0.1;

  /** A cut goes on below the force that began it, down to this share of it. */
  private static final double FLOOR_SHARE = 0.6;

  /** The share grows by this much unlearned drift, so that a long cut still finds its end. */
  private static final double DRIFT_N_PER_S = 0.05;

  /** Below this share of the cut's force, what is left could be a zero that has moved. */
  private static final double WEAK_SHARE = 0.35;

  private final ForceHistory history;
  private final Zero.Line zero;
  private final double floorN;
  private final double[] sumN = new double[3];
  private final double[] zeroN = new double[3];
  private final double[] forceN = new double[3];
  private double steps = 1;
  private double levelN;
  private double alongN;

  CutLoad(ForceHistory history, Contact contact, Zero.Line zero) {
    this.history = history;
    this.zero = zero;
    floorN = FLOOR_SHARE * contact.thresholdN();
    Arrays.setAll(sumN, contact.mean()::component);
    step();
  }

  /** Takes the present force, and tells whether it bears load. */
  boolean step() {
    double lengthN = Math.sqrt(Vectors.square(sumN[0], sumN[1], sumN[2]));
    double ageS = history.nowS() - zero.timeS();
    levelN = lengthN / steps;
    double product = 0;
    for (int axis = 0; axis < 3; axis++) {
      zeroN[axis] = zero.level().component(axis) + zero.perSecond().component(axis) * ageS;
      forceN[axis] = history.presentN(axis) - zeroN[axis];
      product += forceN[axis] * sumN[axis];
    }
    alongN = product / lengthN;
    double driftN = Math.min(DRIFT_N_PER_S * ageS, (WEAK_SHARE - OUT_SHARE) * levelN);
    return alongN > Math.max(floorN, OUT_SHARE * levelN + driftN);
  }

  /** The present force is one of cutting, and counts towards the level. */
  void count() {
    for (int axis = 0; axis < 3; axis++) {
      sumN[axis] += forceN[axis];
    }
    steps++;
  }

  /** The zero as it should be by now. */
  double zeroN(int axis) {
    return zeroN[axis];
  }

  /** The mean force under load so far. */
  double levelN() {
    return levelN;
  }

  Forces level() {
    return Vectors.of(axis -> sumN[axis] / steps);
  }

  /** The present force in the direction of the level. */
  double alongN() {
    return alongN;
  }

  boolean weak() {
    return alongN < WEAK_SHARE * levelN;
  }
}
