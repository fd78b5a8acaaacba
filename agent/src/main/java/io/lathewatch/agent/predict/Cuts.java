package io.lathewatch.agent.predict;

import io.lathewatch.mechanics.deflection.Compliance;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A kind of cut, at each combination of its sweeps. */
public final class Cuts {
  private final Sweep depths;
  private final Sweep across;
  private final Step step;

  private interface Step {
    Stream<PredictedPoint> at(CutPredictor predictor, double apMm, double acrossMm);
  }

  private Cuts(Sweep depths, Sweep across, Step step) {
    this.depths = depths;
    this.across = across;
    this.step = step;
  }

  /** With no bar, the tool is rigid. */
  public static Cuts turning(Sweep depths, Sweep feeds, @Nullable Compliance bar) {
    return new Cuts(
        depths, feeds, (predictor, ap, feed) -> Stream.of(predictor.turning(ap, feed, bar)));
  }

  public static Cuts entering(Sweep depths, Sweep feeds, Sweep travels) {
    return new Cuts(
        depths,
        feeds,
        (predictor, ap, feed) ->
            travels.values().stream().map(mm -> predictor.entry(ap, feed, mm)));
  }

  public static Cuts threading(Sweep depths, Sweep infeeds) {
    return new Cuts(
        depths, infeeds, (predictor, ap, infeed) -> Stream.of(predictor.threading(ap, infeed)));
  }

  List<PredictedPoint> by(CutPredictor predictor) {
    return depths.values().stream()
        .flatMap(ap -> across.values().stream().flatMap(other -> step.at(predictor, ap, other)))
        .toList();
  }
}
