package io.lathewatch.agent.signal;

import io.lathewatch.mechanics.Forces;

/** What the cut detector tells the fast checks, renewed at each step. */
final class Engagement {
  /** The entry is left alone for this long, and shows how rough the cut normally is. */
  private static final double ARMED_AFTER_S = 0.3;

  private final double[] zeroN = new double[3];
  private boolean touching;
  private boolean bearing;
  private double engagedS;
  private double levelN;
  private double airScatterN;

  void renew(CutDetector detector) {
    for (int axis = 0; axis < 3; axis++) {
      zeroN[axis] = detector.zeroN(axis);
    }
    touching = detector.touching();
    Cut cut = detector.cut();
    bearing = cut != null && !cut.load().light();
    engagedS = cut == null ? 0 : cut.engagedS();
    levelN = cut == null ? 0 : cut.load().levelN();
    airScatterN = cut == null ? 0 : cut.zero().scatterN();
  }

  /** Until the first step, the first frame stands in for the zero. */
  void startAt(int axis, double valueN) {
    zeroN[axis] = valueN;
  }

  double zeroN(int axis) {
    return zeroN[axis];
  }

  Forces zero() {
    return new Forces(zeroN[0], zeroN[1], zeroN[2]);
  }

  boolean touching() {
    return touching;
  }

  /** In a cut, and past its entry. */
  boolean armed() {
    return engagedS >= ARMED_AFTER_S && levelN > 0;
  }

  /** In a cut, and near its usual force. */
  boolean bearing() {
    return bearing;
  }

  double engagedS() {
    return engagedS;
  }

  double levelN() {
    return levelN;
  }

  double airScatterN() {
    return airScatterN;
  }
}
