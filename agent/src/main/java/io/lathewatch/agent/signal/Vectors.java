package io.lathewatch.agent.signal;

import io.lathewatch.mechanics.Forces;

/** Forces as vectors. */
final class Vectors {
  private Vectors() {}

  /** The part of {@code force} in the direction of {@code direction}; 0 if that has none. */
  static double alongN(Forces force, Forces direction) {
    double length = direction.magnitudeN();
    double dot =
        force.fcN() * direction.fcN()
            + force.ffN() * direction.ffN()
            + force.fpN() * direction.fpN();
    return length == 0 ? 0 : dot / length;
  }

  static double distanceN(Forces one, Forces other) {
    return one.minus(other).magnitudeN();
  }

  static double square(double fc, double ff, double fp) {
    return fc * fc + ff * ff + fp * fp;
  }
}
