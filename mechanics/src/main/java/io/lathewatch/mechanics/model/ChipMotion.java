package io.lathewatch.mechanics.model;

import io.lathewatch.mechanics.geometry.Point;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The chip as a rigid sheet on the unrolled rake face: two translations and a rotation, fitted to
 * each segment's free flow by least squares weighted with chip load (Meier et al., section 3.3).
 */
final class ChipMotion {
  private final List<EdgeSegment> segments;
  private final Point[] places;
  private final Point[] tangents;
  private final double totalLoad;
  private final Point centre;
  private final Point drift;
  private final double spin;
  private final double meanFreeSpeed;
  private final double meanFittedSpeed;

  ChipMotion(List<EdgeSegment> segments) {
    this.segments = segments;
    places = new Point[segments.size()];
    tangents = new Point[segments.size()];
    unroll();
    totalLoad = segments.stream().mapToDouble(EdgeSegment::loadMm2).sum();
    centre = new Point(mean(i -> places[i].z()), mean(i -> places[i].x()));
    // About the centre of load the normal equations fall apart into these three quotients.
    drift = new Point(mean(i -> free(i).z()), mean(i -> free(i).x()));
    spin = mean(i -> arm(i).cross(free(i))) / Math.max(1e-18, mean(i -> arm(i).dot(arm(i))));
    meanFreeSpeed = mean(i -> free(i).length());
    meanFittedSpeed = mean(i -> fitted(i).length());
  }

  /** From the edge's normal in the rake face, positive towards the next segment. */
  double flowAngleRad(int segment) {
    Point flow = fitted(segment);
    return Math.atan2(flow.dot(tangents[segment]), flow.dot(tangents[segment].left()));
  }

  /**
   * The chip's speed less its free speed, as shares of the mean. A fit to diverging flows comes out
   * slow, yet all the metal has to leave, so the fitted motion is scaled to the same mean speed.
   */
  double speedExcess(int segment) {
    return fitted(segment).length() / meanFittedSpeed - free(segment).length() / meanFreeSpeed;
  }

  /** The radius of the path that the chip takes from a segment; infinite for a straight chip. */
  double curlRadiusMm(int segment) {
    return fitted(segment).length() / Math.abs(spin);
  }

  /** Lays the segments end to end in a plane, keeping only the edge's bend within the face. */
  private void unroll() {
    double heading = 0;
    Point end = Point.ORIGIN;
    for (int i = 0; i < places.length; i++) {
      EdgeSegment segment = segments.get(i);
      heading += i == 0 ? 0 : bendRad(segments.get(i - 1), segment);
      tangents[i] = new Point(Math.cos(heading), Math.sin(heading));
      places[i] = end.plus(tangents[i].times(segment.lengthMm() / 2));
      end = end.plus(tangents[i].times(segment.lengthMm()));
    }
  }

  private static double bendRad(EdgeSegment before, EdgeSegment after) {
    return Math.atan2(
        after.tangent().dot(before.rake()) - before.tangent().dot(after.rake()),
        after.tangent().dot(before.tangent()) + before.rake().dot(after.rake()));
  }

  /** Stabler's rule: a free chip leaves at the inclination angle. */
  private Point free(int i) {
    double angle = segments.get(i).inclinationRad();
    Point direction =
        tangents[i].left().times(Math.cos(angle)).plus(tangents[i].times(Math.sin(angle)));
    return direction.times(segments.get(i).speed().length());
  }

  private Point fitted(int i) {
    return drift.plus(arm(i).left().times(spin));
  }

  private Point arm(int i) {
    return places[i].minus(centre);
  }

  private double mean(IntToDoubleFunction value) {
    double sum = 0;
    for (int i = 0; i < places.length; i++) {
      sum += segments.get(i).loadMm2() * value.applyAsDouble(i);
    }
    return sum / totalLoad;
  }
}
