package io.lathewatch.mechanics;

/**
 * The three components of the force on the tool.
 *
 * @param fcN cutting (tangential) force
 * @param ffN feed force
 * @param fpN passive (radial) force, positive when it pushes the tool away from the work
 */
public record Forces(double fcN, double ffN, double fpN) {
  public static final Forces ZERO = new Forces(0, 0, 0);

  /** Fc, Ff or Fp for axis 0, 1 or 2. */
  public double component(int axis) {
    return switch (axis) {
      case 0 -> fcN;
      case 1 -> ffN;
      case 2 -> fpN;
      default -> throw new IndexOutOfBoundsException(axis);
    };
  }

  public Forces plus(Forces other) {
    return new Forces(fcN + other.fcN, ffN + other.ffN, fpN + other.fpN);
  }

  public Forces minus(Forces other) {
    return plus(other.times(-1));
  }

  public Forces times(double factor) {
    return new Forces(fcN * factor, ffN * factor, fpN * factor);
  }

  public double magnitudeN() {
    return Math.sqrt(fcN * fcN + ffN * ffN + fpN * fpN);
  }
}
