package io.lathewatch.mechanics.model;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The forces of a chip that cannot flow freely: Meier, Seeholzer and Wegener, ETH Zurich, 2019, eq.
 * 2 to 5.
 *
 * @param kvc their kA, N/mm²
 * @param kuc their μ·kA, N/mm²
 * @param kue their edge force normal to the speed, N/mm
 * @param kve their edge force along the speed, N/mm
 * @param kuf the price of a flow that is turned, per rad²
 * @param iuf the price of a flow that is hurried or held back
 */
public record RestrictedFlow(
    double kuc, double kvc, double kue, double kve, double kuf, double iuf) {

  static RestrictedFlow read(Coefficients given) {
    double kvc = given.positive(given.has("ka") ? "ka" : "kvc");
    return new RestrictedFlow(
        given.has("mu") ? kvc * given.required("mu", 0, 5) : given.required("kuc"),
        kvc,
        given.term("kue"),
        given.term("kve"),
        given.optional("kuf", 0, 100, 0.9),
        given.optional("iuf", 0, 100, 1.8));
  }

  /** The force on the tool at each segment. */
  List<Vector> forces(List<EdgeSegment> segments, ChipMotion motion) {
    return IntStream.range(0, segments.size())
        .mapToObj(i -> force(segments.get(i), motion.flowAngleRad(i), motion.speedExcess(i)))
        .toList();
  }

  private Vector force(EdgeSegment segment, double flowRad, double speedExcess) {
    double turned = flowRad - segment.inclinationRad();
    double loadMm2 =
        segment.loadMm2() * (1 + kuf * turned * turned + iuf * speedExcess * speedExcess);
    Vector flow = segment.rake().turnedTowards(segment.tangent(), flowRad);
    Vector onFace = segment.intoFace().times(kvc).plus(flow.times(kuc));
    Vector onEdge = segment.oncoming().times(kve).plus(segment.upright().times(kue));
    return onFace.times(loadMm2).plus(onEdge.times(segment.lengthMm()));
  }
}
