package io.lathewatch.agent.compensation.filter;

import io.lathewatch.agent.compensation.bore.Bore;
import io.lathewatch.agent.compensation.bore.Tooling;
import io.lathewatch.agent.compensation.filter.Unknown.Kind;

/** The flank load grows smoothly with cutting time, and the edge recedes in step with it. */
final class EdgeWear {
  /** A usual pressure under a worn flank; it turns flank load into VB until gaugings say better. */
  static final double FLANK_MPA = 550;

  private static final double RECESSION_SIGMA = 0.33;

  /** An edge that is first seen may have been in use. */
  private static final double FIRST_LOAD_SIGMA_N_MM = 30;

  private static final double FRESH_LOAD_SIGMA_N_MM = 3;

  /** An edge lasts from some tens to some hundreds of passes. */
  static final double LOAD_PER_PASS_N_MM = 0.8;

  private static final double LOAD_PER_PASS_SIGMA_N_MM = 6;

  /** Shares of the rate: how it wanders with each pass, and how it differs for a new edge. */
  private static final double RATE_WANDER = 0.03;

  private static final double NEW_EDGE_RATE_SIGMA = 0.3;

  /** Shares of one pass's growth by which the load and the recession may go their own ways. */
  private static final double UNEVEN = 0.2;

  private final Gaussian state;
  private final Bore bore;
  private final Unknown load;
  private final Unknown rate;
  private final Unknown recession;
  private final Unknown perLoad;

  EdgeWear(Gaussian state, Bore bore) {
    this.state = state;
    this.bore = bore;
    load = Kind.FLANK_LOAD.of(bore.tool());
    rate = Kind.WEAR_RATE.of(bore.tool());
    recession = Kind.RECESSION.of(bore.tool());
    perLoad = Kind.RECESSION_PER_LOAD.of(bore.tool());
  }

  /** On diameter, for each N/mm. */
  static double usualRecessionUm(Tooling tooling) {
    return 2000 * Math.tan(Math.toRadians(tooling.clearanceDeg())) / FLANK_MPA;
  }

  void begin() {
    boolean first = !state.has(load);
    double usualUm = usualRecessionUm(bore.tooling());
    state.need(perLoad, usualUm, RECESSION_SIGMA * usualUm, bore.number());
    state.need(load, 0, FIRST_LOAD_SIGMA_N_MM, bore.number());
    state.need(recession, 0, 0, bore.number());
    if (first) {
      state.set(recession, 0, new Sum().plus(usualUm, load), 0);
    }
    if (state.has(rate)) {
      state.need(rate, 0, 0, bore.number());
    }
  }

  void newEdge() {
    state.set(load, 0, new Sum(), FRESH_LOAD_SIGMA_N_MM);
    state.set(recession, 0, new Sum(), 0);
    if (state.has(rate)) {
      state.loosen(rate, NEW_EDGE_RATE_SIGMA * state.mean(rate));
    }
  }

  /** Half of a pass that lasts this long. The first pass tells what a pass is for this tool. */
  void wearHalfOf(double passS, double loadPerPassNMm) {
    state.need(rate, loadPerPassNMm / passS, LOAD_PER_PASS_SIGMA_N_MM / passS, bore.number());
    double seconds = passS / 2;
    double growth = loadGrowth(seconds);
    double uneven = UNEVEN * Math.max(Math.abs(growth), LOAD_PER_PASS_N_MM / 2);
    Sum receded = Sum.of(recession).plus(growth, perLoad).plus(state.mean(perLoad) * seconds, rate);
    state.set(
        recession,
        state.mean(recession) + recessionGrowthUm(seconds),
        receded,
        uneven * state.mean(perLoad));
    state.set(load, state.mean(load) + growth, Sum.of(load).plus(seconds, rate), uneven);
    state.loosen(
        rate,
        RATE_WANDER
            * Math.max(Math.abs(state.mean(rate)), LOAD_PER_PASS_N_MM / 4 / Math.max(1, passS)));
  }

  double recessionUm() {
    return state.mean(recession);
  }

  double loadGrowth(double seconds) {
    return state.mean(rate) * seconds;
  }

  double recessionGrowthUm(double seconds) {
    return state.mean(perLoad) * loadGrowth(seconds);
  }
}
