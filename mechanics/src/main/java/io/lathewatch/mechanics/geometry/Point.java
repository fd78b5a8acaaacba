package io.lathewatch.mechanics.geometry;

/**
 * A point or vector of the reference plane, in mm from the tool's tip.
 *
 * @param z along the feed
 * @param x away from the machined surface, into the tool
 */
public record Point(double z, double x) {
  public static final Point ORIGIN = new Point(0, 0);

  static Point heading(double angleRad) {
    return new Point(Math.cos(angleRad), Math.sin(angleRad));
  }

  public Point plus(Point other) {
    return new Point(z + other.z, x + other.x);
  }

  public Point minus(Point other) {
    return new Point(z - other.z, x - other.x);
  }

  public Point times(double factor) {
    return new Point(z * factor, x * factor);
  }

  public Point towards(Point other, double share) {
    return new Point(z + (other.z - z) * share, x + (other.x - x) * share);
  }

  public double dot(Point other) {
    return z * other.z + x * other.x;
  }

  public double cross(Point other) {
    return z * other.x - x * other.z;
  }

  public double length() {
    return Math.sqrt(dot(this));
  }

  /** The same direction with length one; zero stays zero. */
  public Point unit() {
    double length = length();
    return length == 0 ? this : times(1 / length);
  }

  /** Turned a quarter: from the direction in which an outline runs to the inside of the tool. */
  public Point left() {
    return new Point(-x, z);
  }
}
