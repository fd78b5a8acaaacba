package io.lathewatch.mechanics.calibration;

import io.lathewatch.mechanics.Limits;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * Where a calibration was measured.
 *
 * @param corners the outermost test cuts; empty where the whole rectangle is covered
 */
public record CutRange(Interval apMm, Interval feedMm, List<CutSize> corners) {
  private static final GeometryFactory PLANE = new GeometryFactory();

  public CutRange {
    Limits.cut(apMm.most(), feedMm.most());
    corners = List.copyOf(corners);
  }

  static CutRange of(List<CutSize> cuts) {
    List<Coordinate> hull = List.of(hull(cuts).getCoordinates());
    return new CutRange(
        Interval.of(cuts.stream().mapToDouble(CutSize::apMm)),
        Interval.of(cuts.stream().mapToDouble(CutSize::feedMm)),
        cuts.stream().filter(cut -> hull.contains(cut.inLogs())).toList());
  }

  public boolean contains(double depthMm, double feedPerRevMm) {
    return apMm.contains(depthMm) && feedMm.contains(feedPerRevMm);
  }

  /** How far a cut is from the area between the test cuts; 0.69 for twice the greatest depth. */
  double logDistance(CutSize cut) {
    return hull(corners.isEmpty() ? rectangle() : corners)
        .distance(PLANE.createPoint(cut.inLogs()));
  }

  private List<CutSize> rectangle() {
    return Stream.of(apMm.least(), apMm.most())
        .flatMap(ap -> Stream.of(new CutSize(ap, feedMm.least()), new CutSize(ap, feedMm.most())))
        .toList();
  }

  private static Geometry hull(List<CutSize> cuts) {
    return new ConvexHull(cuts.stream().map(CutSize::inLogs).toArray(Coordinate[]::new), PLANE)
        .getConvexHull();
  }

  @Override
  public String toString() {
    return "ap " + apMm + " mm, feed " + feedMm + " mm/rev";
  }
}
