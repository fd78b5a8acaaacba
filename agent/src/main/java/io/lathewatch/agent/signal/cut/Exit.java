package io.lathewatch.agent.signal.cut;

import io.lathewatch.agent.signal.cut.zero.Zero;
import io.lathewatch.agent.signal.stream.ForceHistory;
import io.lathewatch.agent.signal.stream.Vectors;
import io.lathewatch.mechanics.Forces;

/** Looks for air after a cut: the first level at which the force rests as quietly as before it. */
final class Exit {
  /** The level between two quick passes is taken from this: three periods of 50 Hz. */
  private static final double GLIMPSE_S = 0.06;

  /** A cut is reported no sooner, which leaves time for a breakage's verdict and a late control. */
  private static final double LEAST_S = 0.32;

  /** But another pass with this share of its force ends it at once. */
  private static final double NEXT_PASS_SHARE = 0.3;

  /** At another level than before, the force must rest this long: it may be a slow exit's tail. */
  private static final double LONG_REST_S = 0.6;

  /** A force that never rests is waited for this long if it is near the old zero, */
  private static final double PATIENCE_S = 1.3;

  /** and this long if not. A round tool can take four seconds to leave. */
  private static final double LONG_PATIENCE_S = 6;

  /** Until air has been reached, a rise by less than this share of the cut is its exit ringing. */
  private static final double RINGING_SHARE = 0.02;

  /** A level within this share of the cut from the old zero is that zero, if drift explains it. */
  private static final double DRIFT_SHARE = 0.015;

  /** Air after a cut may be this many times as noisy as before it, with chips falling. */
  private static final double NOISE_FACTOR = 1.5;

  /** Two blocks at rest differ by less than so many times air's wander, beyond the resolution. */
  private static final double RESTING_WANDERS = 3;

  /**
   * @param rested false where it is only the calmest glimpse of a force that never rested
   * @param tail the last force before it, net of its level
   */
  record Air(Stretch.Mean mean, double waverN, boolean rested, Forces tail) {}

  private final CutInputs inputs;
  private final ForceHistory history;
  private final Zero before;
  private final double thresholdN;
  private final Forces cut;
  private final double cutN;
  private final double leftS;
  private double nearestN = Double.POSITIVE_INFINITY;
  private double calmestN = Double.POSITIVE_INFINITY;
  private double calmestS;
  private boolean over;
  private double restFromS = Double.NaN;
  private double restToS = Double.NaN;

  Exit(CutInputs inputs, Zero before, double thresholdN, Forces cut) {
    this.inputs = inputs;
    this.before = before;
    this.thresholdN = thresholdN;
    this.cut = cut;
    cutN = cut.magnitudeN();
    history = inputs.history();
    leftS = history.nowS();
    calmestS = leftS;
  }

  /** Returns true once there is nothing better to wait for. */
  boolean step() {
    over = over || look();
    return over && (history.nowS() - leftS >= LEAST_S || nextPassBegins());
  }

  /** What a broken edge leaves of the force is no new pass: it is small, and follows no air. */
  private boolean nextPassBegins() {
    return calmestOffN() + calmestN < thresholdN / 2
        || history.presentDistanceN(before.level()) >= NEXT_PASS_SHARE * cutN;
  }

  private double calmestOffN() {
    return Vectors.distanceN(history.mean(calmestS - GLIMPSE_S, calmestS), before.level());
  }

  private boolean look() {
    double nowS = history.nowS();
    Forces level = history.meanOfLast(GLIMPSE_S);
    double offN = Vectors.distanceN(level, before.level());
    // On its way to a zero that has moved, the force may pass through the old one.
    Forces moved = level.minus(history.mean(nowS - 2 * GLIMPSE_S, nowS - GLIMPSE_S));
    boolean falling = moved.magnitudeN() > thresholdN / 2 && Vectors.alongN(moved, cut) < 0;
    nearestN = falling ? offN : Math.min(nearestN, offN);
    double waverN = history.waverN(nowS - GLIMPSE_S, nowS);
    if (waverN <= calmestN) {
      calmestN = waverN;
      calmestS = nowS;
    }
    double ringingN = nearestN < thresholdN / 2 ? 0 : RINGING_SHARE * cutN;
    if (offN > nearestN + thresholdN + ringingN || leavesRest(level)) {
      return true;
    }
    if (rests()) {
      restFromS = rested() ? restFromS : nowS - 2 * halfRestS();
      restToS = nowS;
    }
    return nowS - leftS >= LEAST_S && (settled() || outOfPatience());
  }

  Air air() {
    double toS = rested() ? restToS : calmestS;
    double fromS = rested() ? Math.max(restFromS, toS - 2 * history.blockS()) : toS - GLIMPSE_S;
    Forces level = history.mean(fromS, toS);
    return new Air(
        new Stretch.Mean(level, fromS, toS),
        history.waverN(fromS, toS),
        rested(),
        tail(level, rested() ? restFromS : fromS));
  }

  private Forces tail(Forces level, double reachedS) {
    double toS = reachedS;
    while (toS > reachedS - LONG_REST_S
        && Vectors.distanceN(history.mean(toS - history.stepS(), toS), level) < thresholdN) {
      toS -= history.stepS();
    }
    return history.mean(toS - history.stepS(), toS).minus(level);
  }

  private boolean rested() {
    return !Double.isNaN(restToS);
  }

  private boolean rests() {
    return history.movementN(halfRestS()) <= toleranceN()
        && history.noiseOfLastN(2 * halfRestS()) <= quietN();
  }

  /** A sudden move ends the air. A slow one shows that it was not air yet. */
  private boolean leavesRest(Forces level) {
    if (rested() && history.nowS() - restToS > LEAST_S) {
      restToS = Double.NaN;
    }
    return rested()
        && Vectors.distanceN(level, history.mean(restToS - GLIMPSE_S, restToS)) > thresholdN / 2;
  }

  private boolean settled() {
    if (!rested()) {
      return false;
    }
    Forces level = history.mean(restToS - 2 * halfRestS(), restToS);
    double driftN = Math.min(Drift.MOST_N_PER_S * (restToS - before.timeS()), DRIFT_SHARE * cutN);
    boolean asBefore = Vectors.distanceN(level, before.level()) <= toleranceN() + driftN;
    boolean still =
        restToS - restFromS >= LONG_REST_S
            && history.movementN(LONG_REST_S / 2) <= toleranceN() / 2;
    return asBefore || still || inputs.motion().suggestsAir();
  }

  private boolean outOfPatience() {
    boolean near = ZeroCheck.bearable(calmestOffN(), cutN, inputs);
    boolean hurried = inputs.motion().suggestsAir() && !rested();
    return hurried || history.nowS() - leftS >= (near ? PATIENCE_S : LONG_PATIENCE_S);
  }

  private double halfRestS() {
    return Math.max(GLIMPSE_S, history.stepS());
  }

  private double toleranceN() {
    return inputs.resolutionN() / 2 + RESTING_WANDERS * before.wanderN();
  }

  private double quietN() {
    return Math.max(NOISE_FACTOR * before.noise().alikeUpToN(), inputs.resolutionN() / 2);
  }
}
