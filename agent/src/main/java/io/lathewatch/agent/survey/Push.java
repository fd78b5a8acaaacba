package io.lathewatch.agent.survey;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Finds a push by hand: a force that comes, is held, and goes again. */
public final class Push {
  /** A lighter one is too near the noise and the drift to show a direction. */
  public static final double LEAST_N = 15;

  private static final double HELD_S = 1;

  /** The force may waver by this share while it is held. */
  private static final double STEADY = 0.2;

  /** A rest on the way up is not the push. */
  private static final double NEAR_THE_TOP = 0.7;

  private record Held(ForceChange mean, double waver) {}

  private Push() {}

  /** Takes the change of force for each slice of time. Gives the first push's steadiest second. */
  public static Optional<ForceChange> first(List<ForceChange> slices, double sliceS) {
    int second = (int) Math.ceil(HELD_S / sliceS);
    int start = 0;
    for (int end = 0; end < slices.size(); end++) {
      if (slices.get(end).sizeN() < LEAST_N / 2) {
        Optional<ForceChange> push = steadiest(slices.subList(start, end), second);
        if (push.isPresent()) {
          return push;
        }
        start = end + 1;
      }
    }
    return Optional.empty();
  }

  private static Optional<ForceChange> steadiest(List<ForceChange> loaded, int second) {
    List<Held> all =
        IntStream.rangeClosed(second, loaded.size())
            .mapToObj(end -> held(loaded.subList(end - second, end)))
            .toList();
    double topN = all.stream().mapToDouble(one -> one.mean().sizeN()).max().orElse(0);
    return all.stream()
        .filter(
            one ->
                one.waver() <= STEADY
                    && one.mean().sizeN() >= Math.max(LEAST_N, NEAR_THE_TOP * topN))
        .min(Comparator.comparingDouble(Held::waver))
        .map(Held::mean);
  }

  private static Held held(List<ForceChange> slices) {
    ToDoubleFunction<ToDoubleFunction<ForceChange>> average =
        axis -> slices.stream().mapToDouble(axis).sum() / slices.size();
    ForceChange mean =
        new ForceChange(
            average.applyAsDouble(ForceChange::fcN),
            average.applyAsDouble(ForceChange::ffN),
            average.applyAsDouble(ForceChange::fpN));
    return new Held(
        mean,
        slices.stream().mapToDouble(one -> one.minus(mean).sizeN()).max().orElse(0) / mean.sizeN());
  }
}
