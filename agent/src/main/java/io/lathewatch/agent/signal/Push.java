package io.lathewatch.agent.signal;

import io.lathewatch.mechanics.Forces;

/** The steps of a contact that bore load, summed to tell a cut from knocks and vibration. */
final class Push {
  /** A cut pushes one way. A hand on the holder does not, and vibration averages out. */
  private static final double ONE_WAY_SHARE = 0.9;

  private final double startS;
  private Forces sum = Forces.ZERO;
  private double sumN;
  private double peakN;
  private int steps;

  Push(double startS) {
    this.startS = startS;
  }

  /** Takes a step's force, net of zero. */
  void add(Forces force) {
    double forceN = force.magnitudeN();
    peakN = Math.max(peakN, forceN);
    // The filter rings after a hard knock, but well below its peak.
    if (forceN > 0.2 * peakN) {
      sum = sum.plus(force);
      sumN += forceN;
      steps++;
    }
  }

  boolean lasted(double leastSteps) {
    return steps >= leastSteps && sum.magnitudeN() >= ONE_WAY_SHARE * sumN;
  }

  double startS() {
    return startS;
  }
}
