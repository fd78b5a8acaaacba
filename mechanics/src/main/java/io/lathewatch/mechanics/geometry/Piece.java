package io.lathewatch.mechanics.geometry;

import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * A straight or circular piece of an edge, along which neither z nor x turns back. A place on it is
 * a share from 0 to 1 of its length.
 */
public record Piece(Point from, Point to, double headingRad, double turnRad, double lengthMm) {
  static Piece line(Point from, Point to) {
    Point run = to.minus(from);
    return new Piece(from, to, Math.atan2(run.x(), run.z()), 0, run.length());
  }

  /** Part of a nose whose lowest point is the origin. */
  static Piece nose(double radiusMm, double fromRad, double toRad) {
    double turn = toRad - fromRad;
    return new Piece(
        onNose(radiusMm, fromRad), onNose(radiusMm, toRad), fromRad, turn, radiusMm * turn);
  }

  private static Point onNose(double radiusMm, double headingRad) {
    return new Point(radiusMm * Math.sin(headingRad), radiusMm * (1 - Math.cos(headingRad)));
  }

  public Point pointAt(double share) {
    if (share <= 0 || share >= 1) {
      return share <= 0 ? from : to;
    }
    if (straight()) {
      return from.towards(to, share);
    }
    double half = share * turnRad / 2;
    double chord = 2 * lengthMm / turnRad * Math.sin(half);
    return from.plus(Point.heading(headingRad + half).times(chord));
  }

  public Point tangentAt(double share) {
    return Point.heading(headingRad + share * turnRad);
  }

  /** The unit normal that points into the tool. */
  public Point normalAt(double share) {
    return tangentAt(share).left();
  }

  boolean straight() {
    return turnRad == 0;
  }

  Piece part(double fromShare, double toShare) {
    double share = toShare - fromShare;
    return new Piece(
        pointAt(fromShare),
        pointAt(toShare),
        headingRad + fromShare * turnRad,
        share * turnRad,
        share * lengthMm);
  }

  double shareNearest(Point point) {
    Point tangent = tangentAt(0.5);
    Point offset = point.minus(pointAt(0.5));
    double along = offset.dot(tangent);
    double fromMiddle =
        straight()
            ? along / lengthMm
            : Math.atan2(along, lengthMm / turnRad - offset.dot(tangent.left())) / turnRad;
    return Math.max(0, Math.min(1, 0.5 + fromMiddle));
  }

  /** Where a coordinate has the value: nowhere, at one share, or at both ends if it is constant. */
  DoubleStream sharesAt(ToDoubleFunction<Point> coordinate, double value) {
    double start = coordinate.applyAsDouble(from) - value;
    double end = coordinate.applyAsDouble(to) - value;
    if (start == 0 || end == 0) {
      return DoubleStream.of(start == 0 ? 0 : 1, end == 0 ? 1 : 0);
    }
    if ((start > 0) == (end > 0)) {
      return DoubleStream.empty();
    }
    return DoubleStream.of(
        straight()
            ? start / (start - end)
            : new BrentSolver(1e-14, 1e-13, 0)
                .solve(500, share -> coordinate.applyAsDouble(pointAt(share)) - value, 0, 1));
  }
}
