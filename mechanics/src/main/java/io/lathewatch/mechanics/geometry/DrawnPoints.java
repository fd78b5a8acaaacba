package io.lathewatch.mechanics.geometry;

import io.lathewatch.mechanics.Limits;
import io.lathewatch.mechanics.MechanicsException;
import java.util.List;
import java.util.stream.DoubleStream;

/** Checks a user's outline, and moves its tip to the origin. */
final class DrawnPoints {
  private static final int MAX_POINTS = 200;

  private DrawnPoints() {}

  static List<Point> checked(List<Point> given) {
    if (given.size() < 3 || given.size() > MAX_POINTS) {
      throw new MechanicsException(
          "An outline needs 3 to %d points; this one has %d.".formatted(MAX_POINTS, given.size()));
    }
    for (Point point : given) {
      Limits.within("Each coordinate of an outline", point.z(), -1000, 1000, "mm");
      Limits.within("Each coordinate of an outline", point.x(), -1000, 1000, "mm");
    }
    int tip = tipIndex(given);
    List<Point> points = given.stream().map(point -> point.minus(given.get(tip))).toList();
    requireOneTip(points, tip);
    requireWidening(points);
    return points;
  }

  private static int tipIndex(List<Point> points) {
    int tip = 0;
    for (int i = 1; i < points.size(); i++) {
      tip = points.get(i).x() <= points.get(tip).x() ? i : tip;
    }
    if (tip == 0 || tip == points.size() - 1) {
      throw new MechanicsException(
          "The outline's lowest point is at one of its ends. List the points from the trailing flank, through the tip, to the leading flank, with x growing away from the work.");
    }
    return tip;
  }

  private static void requireOneTip(List<Point> points, int tip) {
    for (int i = 1; i < points.size(); i++) {
      Point step = points.get(i).minus(points.get(i - 1));
      boolean turnsBack = i <= tip ? step.x() > 0 : step.x() < 0;
      if (turnsBack || step.length() < 1e-6 || (step.x() == 0 && step.z() < 0)) {
        throw new MechanicsException(
            "Point %d of the outline repeats or turns back. An outline falls to one tip and rises again, with z growing along the feed; give one tooth at a time."
                .formatted(i + 1));
      }
    }
  }

  private static void requireWidening(List<Point> points) {
    Outline outline = Outline.through(points);
    double width = 0;
    double[] heights =
        DoubleStream.concat(
                points.stream().mapToDouble(Point::x), DoubleStream.of(Limits.MAX_DEPTH_MM))
            .sorted()
            .toArray();
    for (double height : heights) {
      if (outline.widthAt(height) < width - 1e-6) {
        throw new MechanicsException(
            "The outline narrows or crosses itself below %s mm from its tip. List it from the trailing flank to the leading flank, and only as far up as it widens."
                .formatted(Limits.plain(height)));
      }
      width = outline.widthAt(height);
    }
    if (width < 1e-6) {
      throw new MechanicsException("The outline has no width. Check its z values.");
    }
  }
}
