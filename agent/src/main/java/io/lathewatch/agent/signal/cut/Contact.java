package io.lathewatch.agent.signal.cut;

import io.lathewatch.agent.signal.cut.zero.KnownAir;
import io.lathewatch.agent.signal.cut.zero.NoiseFloor;
import io.lathewatch.agent.signal.cut.zero.Zero;
import io.lathewatch.agent.signal.cut.zero.ZeroTracker;
import io.lathewatch.agent.signal.stream.ForceHistory;
import io.lathewatch.agent.signal.stream.MachineMotion;
import io.lathewatch.agent.signal.stream.Vectors;
import io.lathewatch.mechanics.Forces;

/** A force that has left the zero, until it shows itself as a knock, a steady load or a cut. */
final class Contact {
  enum Verdict {
    OPEN,
    KNOCK,
    STEADY_LOAD,
    CUT
  }

  /** Two blocks are level if they differ by less than this share of their force. */
  private static final double LEVEL_SHARE = 0.15;

  /** An interrupted cut is never level. By this age, its mean is judged as it is. */
  private static final double UNEVEN_AFTER_S = 0.8;

  /** By this age a slight noise has been heard for long enough, and a late control has spoken. */
  private static final double HEARD_OUT_S = 1.5;

  /** A force that has not come to rest by this age is no steady load. */
  private static final double PATIENCE_S = 5;

  /** A threading pass can be this short. A knock is shorter, or not flat on top. */
  private static final double SHORTEST_PASS_S = 0.12;

  /** Above this share of its peak, a short pass is in its flat top. */
  private static final double TOP_SHARE = 0.7;

  private static final double SHORTEST_TOP_S = 0.09;

  /** Only this middle share of the top is clear of the noise that its edges make. */
  private static final double MIDDLE_SHARE = 0.3;

  /** Coolant comes on within this time of the control's last word of air. */
  private static final double APPROACH_S = 3;

  private final CutInputs inputs;
  private final ForceHistory history;
  private final CutSigns signs;
  private final KnownAir knownAir;
  private final ZeroTracker tracker;
  private final Zero zero;
  private final double thresholdN;
  private final double startS;
  private final double leftS;
  private double lastLoadedS;
  private double peakN;
  private double topS;
  private double topUntilS;
  private double noiseShare;

  Contact(CutInputs inputs, KnownAir knownAir, ZeroTracker tracker, double thresholdN) {
    this.inputs = inputs;
    this.knownAir = knownAir;
    this.tracker = tracker;
    this.thresholdN = thresholdN;
    history = inputs.history();
    signs = inputs.signs();
    zero = tracker.zero();
    startS = history.nowS() - history.stepS();
    leftS = tracker.away() ? tracker.lastAirS() : startS;
  }

  Verdict step() {
    double forceN = history.presentDistanceN(zero.level());
    if (forceN > thresholdN) {
      lastLoadedS = history.nowS();
      topS = TOP_SHARE * forceN > peakN ? 0 : topS;
      peakN = Math.max(peakN, forceN);
      if (forceN >= TOP_SHARE * peakN) {
        topS += history.stepS();
        topUntilS = lastLoadedS;
      }
    } else if (history.nowS() - lastLoadedS >= inputs.exitHoldS()) {
      return wasShortPass() ? Verdict.CUT : Verdict.KNOCK;
    }
    return ageS() >= blocksToHear() * history.blockS() ? judge() : Verdict.OPEN;
  }

  /** For a stream that stops: whether what has been seen so far is a cut. */
  boolean lasted() {
    Forces force = history.meanOfLast(history.blockS()).minus(zero.level());
    boolean out = force.magnitudeN() <= thresholdN;
    return out ? wasShortPass() : ageS() >= 2 * history.blockS() && isCut(force);
  }

  /** The mean force of the last blocks under load, net of zero. */
  Forces mean() {
    return history
        .mean(Math.max(startS, lastLoadedS - 2 * history.blockS()), lastLoadedS)
        .minus(zero.level());
  }

  /** Whether the control spoke of air shortly before. */
  boolean approached() {
    return inputs.motion().lastAirS() >= startS - APPROACH_S;
  }

  /** Whether the level that was taken for air looks like a lighter cut of the same kind. */
  boolean zeroInDoubt() {
    Forces reading = zero.level().minus(knownAir.nearest(zero.level()));
    return dipsInDoubt(mean())
        || (knownAir.doubtful(zero) && FirstLevel.likeLighterCut(reading, mean()));
  }

  /** The noise of cutting as a share of the force; 0 if there was none. */
  double noiseShare() {
    return noiseShare;
  }

  double restS() {
    return tracker.restS(leftS);
  }

  double startS() {
    return startS;
  }

  double lastLoadedS() {
    return lastLoadedS;
  }

  double thresholdN() {
    return thresholdN;
  }

  Zero zero() {
    return zero;
  }

  private Verdict judge() {
    double spanS = ageS() < UNEVEN_AFTER_S ? history.blockS() : UNEVEN_AFTER_S / 2;
    Forces force = history.meanOfLast(spanS).minus(zero.level());
    double forceN = force.magnitudeN();
    boolean level = ageS() >= UNEVEN_AFTER_S || unevenN(force) <= LEVEL_SHARE * forceN;
    if (level && forceN > thresholdN && !mayBeCoolantFirst(force) && isCut(force)) {
      return Verdict.CUT;
    }
    boolean heardOut = ageS() >= HEARD_OUT_S;
    if (restS() > 0 && (heardOut || asQuietAsAir(forceN))) {
      return Verdict.STEADY_LOAD;
    }
    if (ageS() < PATIENCE_S) {
      return Verdict.OPEN;
    }
    boolean pushes =
        forceN > thresholdN
            && !retreats(force)
            && !knownAir.doubtful(zero)
            && !controlDenies(forceN);
    return pushes ? Verdict.CUT : Verdict.STEADY_LOAD;
  }

  /** Coolant that comes just before an entry can sound like a cut as the entry takes over. */
  private boolean mayBeCoolantFirst(Forces force) {
    return ageS() < UNEVEN_AFTER_S
        && approached()
        && signs.light(force.magnitudeN())
        && !(signs.pushes(force) && signs.loadsEveryAxis(force));
  }

  /** How far the blocks that are listened to lie from the last one. */
  private double unevenN(Forces force) {
    double mostN = 0;
    for (int block = 1; block < blocksToHear(); block++) {
      double toS = history.nowS() - block * history.blockS();
      Forces earlier = history.mean(toS - history.blockS(), toS).minus(zero.level());
      mostN = Math.max(mostN, Vectors.distanceN(earlier, force));
    }
    return mostN;
  }

  private boolean isCut(Forces force) {
    double forceN = force.magnitudeN();
    boolean mayBeExit = knownAir.nearedBy(zero.level(), zero.level().plus(force));
    boolean doubtful = knownAir.doubtful(zero);
    if (controlDenies(forceN) || retreats(force) || (dipsInDoubt(force) && ageS() < HEARD_OUT_S)) {
      return false;
    }
    NoiseFloor air = zero.noise();
    boolean heard =
        ageS() < HEARD_OUT_S
            ? hears(history.leastNoiseN(blocksToHear()), air.clearFactor() * air.rmsN(), forceN)
            : hears(history.noiseOfLastN(UNEVEN_AFTER_S), air.alikeUpToN(), forceN);
    boolean quieter = air.clearFactor() * history.leastNoiseN(2) < air.rmsN();
    return heard || (!mayBeExit && !(doubtful && quieter) && silentCut(force));
  }

  private boolean wasShortPass() {
    if (topS < SHORTEST_TOP_S - 1e-6 || lastLoadedS - startS < SHORTEST_PASS_S) {
      return false;
    }
    double fromS = topUntilS - (1 + MIDDLE_SHARE) / 2 * topS;
    double toS = fromS + MIDDLE_SHARE * topS;
    Forces force = history.mean(topUntilS - topS, topUntilS).minus(zero.level());
    double forceN = force.magnitudeN();
    NoiseFloor air = zero.noise();
    return forceN >= TOP_SHARE * peakN
        && !signs.light(forceN)
        && !controlDenies(forceN)
        && !retreats(force)
        && !dipsInDoubt(force)
        && (signs.ledByFc(force) || signs.loadsEveryAxis(force))
        && (hears(history.noiseN(fromS, toS), air.clearFactor() * air.rmsN(), forceN)
            || silentCut(force));
  }

  private boolean hears(double noiseN, double limitN, double forceN) {
    double excessN = zero.noise().excessN(noiseN);
    boolean heard = noiseN > limitN && signs.loudEnough(excessN, forceN);
    noiseShare = heard ? excessN / forceN : 0;
    return heard;
  }

  /** Whether the force may be a dip in a cut that was under way when the stream began. */
  private boolean dipsInDoubt(Forces force) {
    return knownAir.doubtful(zero) && knownAir.nearedBy(zero.level(), zero.level().plus(force));
  }

  private boolean retreats(Forces force) {
    return knownAir.retreats(force, startS, inputs.motion().lastAirS());
  }

  private boolean silentCut(Forces force) {
    boolean murmurs =
        history.leastNoiseN(2) > zero.noise().alikeUpToN()
            && signs.typical(force)
            && !signs.light(force.magnitudeN());
    return !inputs.motion().suggestsAir() && (murmurs || signs.silentCut(force, zero.noise()));
  }

  /** A real jet of coolant is noisy, so against a light force the control's word is enough. */
  private boolean controlDenies(double forceN) {
    MachineMotion motion = inputs.motion();
    return motion.spindleStopped() || (motion.suggestsAir() && signs.light(forceN));
  }

  private boolean asQuietAsAir(double forceN) {
    double noiseN = history.noiseOfLastN(2 * history.blockS());
    return noiseN <= zero.noise().alikeUpToN()
        || !signs.loudEnough(zero.noise().excessN(noiseN), forceN);
  }

  /** The pulses of a rapid can make two blocks of a light load loud. */
  private int blocksToHear() {
    return signs.light(peakN) ? 3 : 2;
  }

  private double ageS() {
    return history.nowS() - startS;
  }
}
