package io.lathewatch.agent.wear;

import io.lathewatch.agent.event.Level;
import io.lathewatch.agent.wear.cut.CutConditions;
import io.lathewatch.mechanics.Forces;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The laboratory rule of Hajdu, Astarloa and Dombovari (arXiv:2111.00795): a test series ends when
 * a repeated reference cut has changed by 5 %. Once it has, the edge is spent for that series.
 */
final class ReferenceCheck implements WearCheck {
  /** A component smaller than this fraction of the resultant is compared with that fraction. */
  private static final double SMALLEST_COMPONENT = 0.1;

  private static final List<String> NAMES = List.of("Fc", "Ff", "Fp");

  /** The first reference cut, and the component that has changed most since. */
  record State(@Nullable Forces first, int axis, double changePercent) {
    static final State NEW = new State(null, 0, 0);
  }

  private final WearSettings settings;
  private State state;

  ReferenceCheck(WearSettings settings, State state) {
    this.settings = settings;
    this.state = settings.referenceSection() == null ? State.NEW : state;
  }

  void observe(Forces mean, CutConditions conditions) {
    Integer section = settings.referenceSection();
    if (section == null || section != conditions.section() || !(resultantN(mean) > 0)) {
      return;
    }
    Forces first = state.first();
    if (first == null) {
      state = new State(mean, 0, 0);
      return;
    }
    for (int axis = 0; axis < NAMES.size(); axis++) {
      double scaleN =
          Math.max(Math.abs(first.component(axis)), SMALLEST_COMPONENT * resultantN(first));
      double percent = 100 * Math.abs(mean.component(axis) - first.component(axis)) / scaleN;
      if (percent > state.changePercent()) {
        state = new State(first, axis, percent);
      }
    }
  }

  /** Of the forces that were measured. */
  private static double resultantN(Forces forces) {
    return Math.sqrt(
        IntStream.range(0, NAMES.size())
            .mapToDouble(forces::component)
            .filter(Double::isFinite)
            .map(n -> n * n)
            .sum());
  }

  State state() {
    return state;
  }

  @Override
  public Level level() {
    return state.changePercent() >= settings.referenceChangePercent() ? Level.ALARM : Level.OK;
  }

  @Override
  public String evidence() {
    return String.format(
        Locale.ROOT,
        "%s of the reference cut has changed by %.1f %% since this edge first made it; the limit is %.1f %%.",
        NAMES.get(state.axis()),
        state.changePercent(),
        settings.referenceChangePercent());
  }

  @Override
  public String nextStep() {
    return "End the test series, or put in a new edge and press New edge.";
  }
}
