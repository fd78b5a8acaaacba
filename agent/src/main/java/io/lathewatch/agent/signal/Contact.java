package io.lathewatch.agent.signal;

import io.lathewatch.mechanics.Forces;

/** A force that has left the zero. It may be a knock, vibration, or the start of a cut. */
final class Contact {
  /** A knock is over sooner. */
  private static final double LEAST_LOADED_S = 0.15;

  private final ForceHistory history;
  private final Zero zero;
  private final double thresholdN;
  private final double startS;
  private double lastLoadedS;
  private double loadedS;
  private double peakN;
  private double sumN;
  private int steps;

  Contact(ForceHistory history, Zero zero, double thresholdN) {
    this.history = history;
    this.zero = zero;
    this.thresholdN = thresholdN;
    startS = history.nowS() - history.stepS();
    lastLoadedS = startS;
  }

  void step() {
    double forceN = Vectors.distanceN(history.meanOfLast(history.stepS()), zero.level());
    peakN = Math.max(peakN, forceN);
    sumN += forceN;
    steps++;
    if (forceN > thresholdN) {
      lastLoadedS = history.nowS();
    }
    // The filter rings after a hard knock, but well below its peak.
    if (forceN > Math.max(thresholdN, 0.2 * peakN)) {
      loadedS += history.stepS();
    }
  }

  /** The force has lasted, and pushes one way where vibration would average out. */
  boolean lasting() {
    return loadedS >= Math.max(LEAST_LOADED_S, 1.5 * history.stepS())
        && mean().magnitudeN() >= 0.6 * sumN / steps;
  }

  /** The mean force so far, net of zero. */
  Forces mean() {
    return history.mean(startS, history.nowS()).minus(zero.level());
  }

  double quietS() {
    return history.nowS() - lastLoadedS;
  }

  double ageS() {
    return history.nowS() - startS;
  }

  double startS() {
    return startS;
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
}
