package io.lathewatch.agent.survey;

import io.lathewatch.drivers.dynamometer.SensorMapping;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How a dynamometer sits under the tool.
 *
 * @param rows Fc, Ff and Fp, each as a direction in Fx, Fy and Fz
 * @param offDeg the largest angle between a push and the direction that it was taken for
 */
public record Mounting(List<List<Double>> rows, double offDeg) {
  /** A hand pushes this straight. */
  public static final double MOST_OFF_DEG = 20;

  /** Another mounting must fit worse by this much. */
  private static final double CLEAR_BY_DEG = 8;

  /**
   * A hand cannot measure an angle, so the pushes only choose among the mountings that are turned
   * by the given one about one axis. Empty if none fits, or more than one does.
   *
   * @param pushes along Fc, Ff and Fp, each with Fx, Fy and Fz as its three components
   */
  public static Optional<Mounting> of(List<ForceChange> pushes, double turnedDeg) {
    List<Mounting> ranked =
        IntStream.range(0, 3)
            .boxed()
            .flatMap(axis -> Stream.of(turned(axis, turnedDeg), turned(axis, -turnedDeg)))
            .map(axes -> nearest(axes, pushes))
            .filter(one -> one.rows.stream().map(Mounting::line).distinct().count() == 3)
            .distinct()
            .sorted(Comparator.comparingDouble(Mounting::offDeg))
            .toList();
    boolean clear =
        !ranked.isEmpty()
            && ranked.get(0).offDeg <= MOST_OFF_DEG
            && (ranked.size() == 1 || ranked.get(1).offDeg >= ranked.get(0).offDeg + CLEAR_BY_DEG);
    return clear ? Optional.of(ranked.get(0)) : Optional.empty();
  }

  /** Such as "-Fx"; empty for a force that lies between axes. */
  public Optional<String> axis(int force) {
    return IntStream.range(0, 3)
        .filter(i -> Math.abs(rows.get(force).get(i)) == 1)
        .mapToObj(i -> (rows.get(force).get(i) < 0 ? "-" : "") + SensorMapping.THREE.get(i))
        .findFirst();
  }

  private static List<List<Double>> turned(int axis, double degrees) {
    double cos = Math.cos(Math.toRadians(degrees));
    double sin = Math.sin(Math.toRadians(degrees));
    return Stream.of(
            new double[] {1, 0, 0}, new double[] {0, cos, sin}, new double[] {0, -sin, cos})
        .map(
            row ->
                IntStream.range(0, 3)
                    .mapToObj(i -> Math.rint(1e4 * row[(i + 3 - axis) % 3]) / 1e4 + 0.0)
                    .toList())
        .toList();
  }

  private static Mounting nearest(List<List<Double>> axes, List<ForceChange> pushes) {
    List<List<Double>> directions =
        axes.stream().flatMap(axis -> Stream.of(axis, opposite(axis))).toList();
    List<List<Double>> rows =
        pushes.stream()
            .map(
                push ->
                    Collections.min(
                        directions, Comparator.comparingDouble(one -> angleDeg(one, push))))
            .toList();
    return new Mounting(
        rows,
        IntStream.range(0, 3)
            .mapToDouble(i -> angleDeg(rows.get(i), pushes.get(i)))
            .max()
            .orElseThrow());
  }

  private static Set<List<Double>> line(List<Double> direction) {
    return Set.of(direction, opposite(direction));
  }

  private static List<Double> opposite(List<Double> direction) {
    return direction.stream().map(share -> 0.0 - share).toList();
  }

  private static double angleDeg(List<Double> direction, ForceChange push) {
    double along =
        direction.get(0) * push.fcN()
            + direction.get(1) * push.ffN()
            + direction.get(2) * push.fpN();
    return Math.toDegrees(Math.acos(Math.max(-1, Math.min(1, along / push.sizeN()))));
  }
}
