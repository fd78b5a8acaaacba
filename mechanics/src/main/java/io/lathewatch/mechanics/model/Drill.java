package io.lathewatch.mechanics.model;

import io.lathewatch.mechanics.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A twist drill with two straight lips (Meier et al., section 5.2). As in the paper the chisel edge
 * does not cut, so the thrust is that of the lips alone.
 *
 * @param webMm the thickness of the web: each lip stands half of it ahead of the centre
 * @param pilotMm the diameter inside which nothing is cut
 */
public record Drill(
    double diameterMm, double pointAngleDeg, double rakeDeg, double webMm, double pilotMm) {
  private static final int SEGMENTS = 139;
  private static final int LIPS = 2;

  /**
   * The load on a drill. The first three forces are those on one lip.
   *
   * @param radialN along the lip as seen from the tip, positive outwards
   * @param chipRadiusMm the radius of the chip's curl at the outermost engaged point
   */
  public record Load(
      double tangentialN, double radialN, double feedN, double torqueNm, double chipRadiusMm) {
    public double thrustN() {
      return LIPS * feedN;
    }

    /** Eq. 6 turned round: the mean Fy on a dynamometer under half of the hole. */
    public double halfTurnMeanFyN() {
      return 2 / Math.PI * tangentialN;
    }

    /** Eq. 7 turned round. */
    public double halfTurnMeanFxN() {
      return 2 / Math.PI * radialN;
    }
  }

  public Drill {
    Limits.within("The drill's diameter", diameterMm, 0.05, 200, "mm");
    Limits.within("The point angle", pointAngleDeg, 30, 180, "degrees");
    Limits.within("The drill's rake", rakeDeg, -45, 45, "degrees");
    Limits.within("The web", webMm, 0, 0.9 * diameterMm, "mm");
    Limits.within("The pilot hole", pilotMm, webMm, 0.99 * diameterMm, "mm");
  }

  /** The travel from first touch after which the load is steady. */
  public double entryMm(double feedMm) {
    return heightMm(alongLip(diameterMm)) + feedMm / LIPS;
  }

  /** The load at a feed per revolution, {@code travelMm} after the lips first touch a flat face. */
  public Load load(RestrictedFlow law, double feedMm, double travelMm) {
    Limits.within("The drill's feed", feedMm, Limits.MIN_CUT_MM, diameterMm / 2, "mm/rev");
    Limits.within("The travel into the cut", travelMm, 0, 10_000, "mm");
    if (travelMm < 1e-9) {
      return new Load(0, 0, 0, 0, 0);
    }
    double inner = alongLip(pilotMm);
    double step = Math.min(alongLip(diameterMm) - inner, travelMm / slope()) / SEGMENTS;
    double[] middles = new double[SEGMENTS];
    Arrays.setAll(middles, i -> inner + (i + 0.5) * step);
    List<EdgeSegment> segments =
        Arrays.stream(middles)
            .mapToObj(at -> segment(at, step, Math.min(feedMm / LIPS, travelMm - heightMm(at))))
            .toList();
    ChipMotion motion = new ChipMotion(segments);
    List<Vector> forces = law.forces(segments, motion);
    double torqueNmm =
        IntStream.range(0, SEGMENTS)
            .mapToDouble(i -> forces.get(i).dot(segments.get(i).speed()))
            .sum();
    Vector sum = forces.stream().reduce(Vector.ZERO, Vector::plus);
    return new Load(
        sum.a(), sum.b(), sum.c(), LIPS * torqueNmm / 1000, motion.curlRadiusMm(SEGMENTS - 1));
  }

  /** Axes: against the lip's motion, outwards along the lip, up the drill. Speed is per radian. */
  private EdgeSegment segment(double atMm, double stepMm, double axialChipMm) {
    Vector speed = new Vector(atMm, webMm / 2, 0);
    double radialStepMm = stepMm * atMm / speed.length();
    return EdgeSegment.raked(
        new Vector(0, stepMm, stepMm * slope()),
        speed,
        new Vector(0, 0, 1),
        Math.toRadians(rakeDeg),
        radialStepMm * axialChipMm);
  }

  private double alongLip(double atDiameterMm) {
    return Math.sqrt(atDiameterMm * atDiameterMm - webMm * webMm) / 2;
  }

  private double heightMm(double atMm) {
    return (atMm - alongLip(pilotMm)) * slope();
  }

  private double slope() {
    return Math.tan(Math.toRadians(90 - pointAngleDeg / 2));
  }
}
