package io.lathewatch.agent.signal;

import io.lathewatch.mechanics.Forces;
import java.util.Arrays;

/** Whether the tool is under load, judged along the direction of the cut's own mean force. */
final class Load {
  /** Below this share of the cut's force, the tool is out. A real zero moves by 5 % in a cut. */
  private static final double OUT_SHARE = 0.1;

  /** The share grows by this much unlearned drift, so that a long cut still finds its end. */
  private static final double DRIFT_N_PER_S = 0.05;

  private final ForceHistory history;
  private final Zero zero;
  private final Forces driftPerS;
  private final double floorN;
  private final double[] sumN = new double[3];
  private double steps = 1;
  private double levelN;
  private double alongN;

  Load(ForceHistory history, Contact contact, Forces driftPerS) {
    this.history = history;
    this.zero = contact.zero();
    this.driftPerS = driftPerS;
    floorN = 0.6 * contact.thresholdN();
    Arrays.setAll(sumN, contact.mean()::component);
  }

  /** Takes the latest step, and tells whether it bears load. */
  boolean step() {
    double lengthN = Math.sqrt(Vectors.square(sumN[0], sumN[1], sumN[2]));
    levelN = lengthN / steps;
    alongN = 0;
    for (int axis = 0; axis < 3; axis++) {
      alongN += (history.latestN(axis) - zeroN(axis)) * sumN[axis] / lengthN;
    }
    double driftN = Math.min(DRIFT_N_PER_S * (history.nowS() - zero.timeS()), 0.3 * levelN);
    boolean loaded = alongN > Math.max(floorN, OUT_SHARE * levelN + driftN);
    if (loaded) {
      for (int axis = 0; axis < 3; axis++) {
        sumN[axis] += history.latestN(axis) - zeroN(axis);
      }
      steps++;
    }
    return loaded;
  }

  /** The zero as it should be by now. */
  double zeroN(int axis) {
    return zero.level().component(axis)
        + driftPerS.component(axis) * (history.nowS() - zero.timeS());
  }

  /** The mean force under load so far. */
  double levelN() {
    return levelN;
  }

  /** Whether the force is so far below its level that it could be a shifted zero. */
  boolean light() {
    return alongN < 0.35 * levelN;
  }
}
