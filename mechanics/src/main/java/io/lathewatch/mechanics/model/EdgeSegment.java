package io.lathewatch.mechanics.model;

/**
 * A short straight piece of a cutting edge in space.
 *
 * @param tangent the unit vector along the edge, towards the next segment
 * @param rake the unit vector in the rake face that points away from the edge
 * @param speed the work's velocity past the edge, in any unit
 * @param loadMm2 the area of the chip's slice at this segment
 */
record EdgeSegment(Vector tangent, Vector rake, Vector speed, double lengthMm, double loadMm2) {
  /** A segment whose face has the given normal rake; {@code inward} picks the tool's side. */
  static EdgeSegment raked(
      Vector run, Vector speed, Vector inward, double rakeRad, double loadMm2) {
    Vector tangent = run.unit();
    Vector across = tangent.cross(speed).unit();
    Vector upright = across.times(Math.signum(across.dot(inward)));
    Vector rake = upright.turnedTowards(oncoming(tangent, speed), rakeRad);
    return new EdgeSegment(tangent, rake, speed, run.length(), loadMm2);
  }

  /** The speed's direction, less its part along the edge. */
  private static Vector oncoming(Vector tangent, Vector speed) {
    return speed.minus(tangent.times(speed.dot(tangent))).unit();
  }

  Vector oncoming() {
    return oncoming(tangent, speed);
  }

  /** Normal to both the speed and the edge, into the tool. */
  Vector upright() {
    return rake.minus(oncoming().times(rake.dot(oncoming()))).unit();
  }

  /** Normal to the rake face, into the tool. */
  Vector intoFace() {
    return oncoming().minus(rake.times(rake.dot(oncoming()))).unit();
  }

  /** Positive where the work slides towards the next segment. */
  double inclinationRad() {
    return Math.asin(speed.unit().dot(tangent));
  }
}
