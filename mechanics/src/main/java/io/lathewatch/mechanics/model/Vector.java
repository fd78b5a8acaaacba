package io.lathewatch.mechanics.model;

/** A vector in space. In turning its axes are those of Fc, Ff and Fp. */
record Vector(double a, double b, double c) {
  static final Vector ZERO = new Vector(0, 0, 0);

  Vector plus(Vector other) {
    return new Vector(a + other.a, b + other.b, c + other.c);
  }

  Vector minus(Vector other) {
    return plus(other.times(-1));
  }

  Vector times(double factor) {
    return new Vector(a * factor, b * factor, c * factor);
  }

  double dot(Vector other) {
    return a * other.a + b * other.b + c * other.c;
  }

  Vector cross(Vector other) {
    return new Vector(
        b * other.c - c * other.b, c * other.a - a * other.c, a * other.b - b * other.a);
  }

  double length() {
    return Math.sqrt(dot(this));
  }

  Vector unit() {
    return times(1 / length());
  }

  /** Turned towards a unit vector that is normal to this one. */
  Vector turnedTowards(Vector other, double angleRad) {
    return times(Math.cos(angleRad)).plus(other.times(Math.sin(angleRad)));
  }
}
