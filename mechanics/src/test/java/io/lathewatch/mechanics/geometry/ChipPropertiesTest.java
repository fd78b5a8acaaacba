package io.lathewatch.mechanics.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lathewatch.mechanics.Cuts;
import io.lathewatch.mechanics.Cuts.Cut;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

class ChipPropertiesTest {
  private static final GeometryFactory PLANE = new GeometryFactory();

  @Provide
  Arbitrary<Cut> cuts() {
    return Cuts.any();
  }

  @Property(tries = 150, seed = "1")
  void theAreaIsWhatPolygonClippingGives(@ForAll("cuts") Cut cut) {
    Geometry stock = PLANE.toGeometry(new Envelope(-100, 100, -1, cut.apMm()));
    Geometry now = polygon(cut.tool().profile()).intersection(stock);
    Geometry before = AffineTransformation.translationInstance(-cut.feedMm(), 0).transform(now);
    double clipped = OverlayNGRobust.overlay(now, before, OverlayNG.DIFFERENCE).getArea();
    assertThat(cut.chip().areaMm2()).isCloseTo(clipped, withinPercentage(0.05));
  }

  @Property(tries = 200, seed = "2")
  void slicesCountEveryBitOfAreaOnce(@ForAll("cuts") Cut cut) {
    List<Slices.Bit> bits = new Slices(cut.chip()).bits();
    assertThat(bits).allMatch(bit -> bit.areaMm2() >= 0);
    assertThat(bits.stream().mapToDouble(Slices.Bit::areaMm2).sum())
        .isCloseTo(cut.chip().areaMm2(), withinPercentage(1e-6));
  }

  @Property(tries = 200, seed = "3")
  void theChipsOfSuccessiveTurnsAddUpToTheGroove(@ForAll("cuts") Cut cut) {
    Tool tool = cut.tool();
    double travel = 3 * cut.feedMm();
    double turns =
        IntStream.rangeClosed(1, 3)
            .mapToDouble(
                turn -> tool.entryChip(cut.apMm(), cut.feedMm(), turn * cut.feedMm()).areaMm2())
            .sum();
    // The polygon's sides lie up to 4 nm inside the largest arc.
    double polygonErrorMm2 = 4e-6 * cut.chip().engagedEdge().lengthMm();
    assertThat(turns).isCloseTo(removed(cut, travel), within(5e-4 * turns + polygonErrorMm2));
  }

  /** What the tool's last three positions cover beyond the shoulder. */
  private static double removed(Cut cut, double travelMm) {
    Geometry now =
        polygon(cut.tool().profile())
            .intersection(PLANE.toGeometry(new Envelope(-100, 100, -1, cut.apMm())));
    double shoulder = now.getEnvelopeInternal().getMaxX() - travelMm;
    List<Geometry> positions =
        IntStream.range(0, 3)
            .mapToObj(
                turn ->
                    AffineTransformation.translationInstance(-turn * cut.feedMm(), 0)
                        .transform(now))
            .toList();
    return OverlayNGRobust.union(positions)
        .intersection(PLANE.toGeometry(new Envelope(shoulder, 100, -1, 100)))
        .getArea();
  }

  private static Geometry polygon(Profile profile) {
    if (profile instanceof Profile.Drawn drawn) {
      return hull(drawn.points().stream().map(point -> new Coordinate(point.z(), point.x())));
    }
    if (profile instanceof Profile.Round round) {
      return hull(circle(round.radiusMm()));
    }
    Profile.Nosed nosed = (Profile.Nosed) profile;
    Stream<Coordinate> flanks =
        Stream.of(nosed.enteringAngleDeg(), nosed.enteringAngleDeg() + nosed.noseAngleDeg())
            .map(degrees -> farOnFlank(nosed, degrees));
    return hull(Stream.concat(circle(nosed.noseRadiusMm()), flanks));
  }

  private static Coordinate farOnFlank(Profile.Nosed nosed, double degrees) {
    double angle = Math.toRadians(degrees);
    double outwards = nosed.noseRadiusMm() * (degrees == nosed.enteringAngleDeg() ? 1 : -1);
    return new Coordinate(
        90 * Math.cos(angle) + outwards * Math.sin(angle),
        nosed.noseRadiusMm() + 90 * Math.sin(angle) - outwards * Math.cos(angle));
  }

  private static Stream<Coordinate> circle(double radiusMm) {
    return IntStream.range(0, 4000)
        .mapToDouble(i -> Math.PI * i / 2000)
        .mapToObj(
            angle -> new Coordinate(radiusMm * Math.sin(angle), radiusMm * (1 - Math.cos(angle))));
  }

  private static Geometry hull(Stream<Coordinate> points) {
    return PLANE.createMultiPointFromCoords(points.toArray(Coordinate[]::new)).convexHull();
  }
}
