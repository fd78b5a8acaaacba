package io.lathewatch.agent.signal.check;

import io.lathewatch.agent.signal.cut.Engagement;
import io.lathewatch.agent.signal.stream.Cadence;
import io.lathewatch.agent.signal.stream.ForceHistory;
import io.lathewatch.agent.signal.stream.Operation;
import io.lathewatch.agent.signal.stream.TickHistory;
import io.lathewatch.agent.signal.stream.Vectors;
import io.lathewatch.mechanics.Forces;
import java.util.Arrays;
import org.hipparchus.util.MathArrays;

/**
 * Finds a breakage under chatter or hum, which are as steep as any fracture. It averages them away,
 * and looks for a step between two level stretches that is as steep as the averaging lets a step
 * be.
 */
public final class MaskedBreakageCheck {
  /** Means over these, one after the other, remove both mains, and 99 % of any chatter. */
  private static final double[] MEANS_S = {1 / 50.0, 1 / 60.0, 0.01};

  /** Steepness is the share of a step that the averaged force makes in this time. */
  private static final double STEEP_S = 0.012;

  /** A true step has 0.54. A change over 30 ms has 0.39, and one over 50 ms has 0.27. */
  private static final double LEAST_STEEPNESS = 0.46;

  /** Chatter that changes its size in the same instant blurs the step. */
  private static final double LEAST_STEEPNESS_IN_CHATTER = 0.38;

  /** It is so many times as steep as runout has made the averaged force before it. */
  private static final double BEYOND_RIPPLE = 1.6;

  /** A cut that began this steeply may end in a step too. */
  private static final double ABRUPT_ENTRY = 0.3;

  /** The levels are taken from this near the step, where the filter has settled, */
  private static final double CLEAR_S = 0.04;

  /** to this far from it. That is also the delay of the verdict. */
  private static final double REACH_S = 0.22;

  /** A stretch is level if it wavers by less than this share of the step. Slots waver more. */
  private static final double LEVEL_SHARE = 0.33;

  /** With less scatter than this share of the force, {@link BreakageCheck} sees for itself. */
  private static final double MASKING_SHARE = 0.05;

  /** With less of the force than this share of the step, the tool is in air. */
  private static final double AIR_SHARE = 0.2;

  /**
   * A feed hold splits a cut where no control reports it, so an entry counts for this long after.
   */
  private static final double ENTRY_MEMORY_S = 5;

  /** Below this, chatter's overtones fold down to where no mean removes them. */
  private static final double LEAST_RATE_HZ = 500;

  private final CheckInputs inputs;
  private final Cadence cadence;
  private final Engagement engagement;
  private final ForceHistory history;
  private final TickHistory ticks;
  private final double[] weights;
  private double watchedFromS;
  private double watchedToS = Double.NEGATIVE_INFINITY;
  private double calmFromS = Double.NEGATIVE_INFINITY;
  private double levelN;
  private int commands;
  private boolean abruptEntry;

  public MaskedBreakageCheck(
      CheckInputs inputs,
      Cadence cadence,
      Engagement engagement,
      ForceHistory history,
      TickHistory ticks) {
    this.inputs = inputs;
    this.cadence = cadence;
    this.engagement = engagement;
    this.history = history;
    this.ticks = ticks;
    weights =
        BreakageCheck.possible(inputs, cadence) && cadence.rateHz() >= LEAST_RATE_HZ
            ? steepnessWeights(cadence)
            : new double[0];
  }

  /** Something else has changed the force just now. */
  public void excuse() {
    calmFromS = history.nowS();
  }

  public void step(boolean chatter) {
    double nowS = history.nowS();
    boolean reported = inputs.reports().overloaded() || inputs.reports().stands(Check.BREAKAGE);
    if (inputs.motion().commands() != commands || reported) {
      commands = inputs.motion().commands();
      excuse();
    }
    if (engagement.armed() || engagement.mayHaveBegunInCut()) {
      watchedFromS = nowS - watchedToS > 2 * history.stepS() ? nowS : watchedFromS;
      watchedToS = nowS;
    }
    abruptEntry &= engagement.touching() || nowS - watchedToS < ENTRY_MEMORY_S;
    double atS = nowS - REACH_S;
    if (weights.length == 0 || !(engagement.touching() || watchedToS >= atS)) {
      return;
    }
    double stepN = history.distanceN(atS - REACH_S, atS - CLEAR_S, atS + CLEAR_S, nowS);
    // Between quick cuts the force is never still for long enough to renew the level below.
    levelN = Math.max(levelN, engagement.levelN());
    double leastN = inputs.settings().breakagePercent() / 100 * levelN;
    if (stepN < Math.max(leastN, inputs.settings().minCutN())) {
      levelN = engagement.levelN();
    } else if (history.waverN(atS - REACH_S, atS - CLEAR_S) <= LEVEL_SHARE * stepN
        && history.waverN(atS + CLEAR_S, nowS) <= LEVEL_SHARE * stepN) {
      judge(atS, chatter);
    }
  }

  private void judge(double atS, boolean chatter) {
    Forces before = history.mean(atS - REACH_S, atS - CLEAR_S).minus(engagement.likelyZero());
    Forces after = history.mean(atS + CLEAR_S, history.nowS()).minus(engagement.likelyZero());
    Forces change = after.minus(before);
    double steepN = steepestN(atS - history.stepS() / 2, atS + history.stepS() / 2, change);
    double steepness = steepN / change.magnitudeN();
    if (watchedFromS > atS || watchedToS < atS) {
      boolean entry = before.magnitudeN() < AIR_SHARE * change.magnitudeN();
      if (entry && steepness >= ABRUPT_ENTRY) {
        abruptEntry = true;
      }
      return;
    }
    boolean masked = history.scatterN(atS - REACH_S, atS - CLEAR_S) >= MASKING_SHARE * levelN;
    Operation operation = inputs.tool().operation();
    boolean gone = after.magnitudeN() < AIR_SHARE / 2 * change.magnitudeN();
    boolean mayBePip = operation.mayBePip(after.magnitudeN() / before.magnitudeN());
    boolean exit = mayBePip || (gone && (abruptEntry || operation.radial()));
    boolean inCut = chatter || engagement.entered();
    boolean steep = steepness >= (chatter ? LEAST_STEEPNESS_IN_CHATTER : LEAST_STEEPNESS);
    if (steep
        && masked
        && inCut
        && !exit
        && calmFromS < atS - REACH_S
        && steepN >= BEYOND_RIPPLE * steepestN(atS - REACH_S, atS - CLEAR_S, change)) {
      raise(atS, before, after);
    }
  }

  private void raise(double atS, Forces before, Forces after) {
    if (inputs.reports().seen(Check.BREAKAGE)) {
      long delayMs = Math.round(1000 * (inputs.clock().nowS() - atS));
      String evidence =
          "Beneath its vibration, the mean force jumped %s and stayed there; the verdict took %d ms.";
      inputs
          .reports()
          .raise(Check.BREAKAGE, atS, evidence.formatted(inputs.describe(before, after), delayMs));
    }
  }

  /** The steepest rise of the averaged force in a span, along a change. */
  private double steepestN(double fromS, double toS, Forces change) {
    double nowS = inputs.clock().nowS();
    double mostN = 0;
    for (int age = cadence.ticks(nowS - toS); age < cadence.ticks(nowS - fromS); age++) {
      Forces rise = ticks.weighted(age - weights.length / 2, weights);
      mostN = Math.max(mostN, Vectors.alongN(rise, change));
    }
    return mostN;
  }

  /** The means in turn, and then the rise within {@link #STEEP_S}, youngest tick first. */
  private static double[] steepnessWeights(Cadence cadence) {
    double[] weights = new double[cadence.ticks(STEEP_S) + 1];
    weights[0] = 1;
    weights[weights.length - 1] = -1;
    for (double meanS : MEANS_S) {
      double length = meanS / cadence.tickS();
      double[] mean = new double[(int) Math.ceil(length)];
      Arrays.setAll(mean, tick -> Math.min(1, length - tick) / length);
      weights = MathArrays.convolve(weights, mean);
    }
    return weights;
  }
}
