package io.lathewatch.agent.signal;

import io.lathewatch.mechanics.Forces;

/** A force that has left the zero. It may be a knock, vibration, or the start of a cut. */
final class Contact {
  /** A knock is over sooner. */
  private static final double LEAST_UNBROKEN_S = 0.24;

  /** An interrupted cut gets there in many short pushes. */
  private static final double LEAST_IN_ALL_S = 0.5;

  private static final double BREAK_S = 0.04;

  private final ForceHistory history;
  private final Zero zero;
  private final double thresholdN;
  private final Push whole;
  private Push latest;
  private double lastLoadedS;

  Contact(ForceHistory history, Zero zero, double thresholdN) {
    this.history = history;
    this.zero = zero;
    this.thresholdN = thresholdN;
    lastLoadedS = history.nowS() - history.stepS();
    whole = new Push(lastLoadedS);
    latest = new Push(lastLoadedS);
  }

  void step() {
    Forces force = history.meanOfLast(history.stepS()).minus(zero.level());
    if (force.magnitudeN() <= thresholdN) {
      return;
    }
    if (quietS() > BREAK_S + history.stepS() && !unbroken()) {
      latest = new Push(history.nowS() - history.stepS());
    }
    lastLoadedS = history.nowS();
    whole.add(force);
    latest.add(force);
  }

  boolean lasting() {
    return unbroken() || whole.lasted(steps(LEAST_IN_ALL_S));
  }

  /** The mean force so far, net of zero. */
  Forces mean() {
    return history.mean(startS(), history.nowS()).minus(zero.level());
  }

  double quietS() {
    return history.nowS() - lastLoadedS;
  }

  double ageS() {
    return history.nowS() - startS();
  }

  /** A knock just before an entry is no part of the cut. */
  double startS() {
    return unbroken() ? latest.startS() : whole.startS();
  }

  double lastLoadedS() {
    return lastLoadedS;
  }

  double thresholdN() {
    return thresholdN;
  }

  Zero zero() {
    return zero;
  }

  private boolean unbroken() {
    return latest.lasted(steps(LEAST_UNBROKEN_S));
  }

  private double steps(double seconds) {
    return Math.max(2, seconds / history.stepS());
  }
}
