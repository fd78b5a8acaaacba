package io.lathewatch.agent.signal.check;

import io.lathewatch.agent.signal.cut.Engagement;
import io.lathewatch.agent.signal.stream.TickHistory;
import io.lathewatch.agent.signal.stream.Vectors;
import io.lathewatch.mechanics.Forces;

/**
 * The first ticks after a steep change of force. Any change that the machine commands takes about a
 * revolution, because the chip must thicken or thin. A fracture is over in a few milliseconds: the
 * force is level before it, and level again after it.
 */
final class ForceJump {
  /** By this age a slower or smaller jump has shown its shape. */
  static final int SHAPED_TICKS = 10;

  /** A jump that settles later leaves no level to judge by that age. */
  static final int LATEST_SETTLED_TICKS = 7;

  /** A chip that strikes the holder is gone sooner. */
  static final int HELD_TICKS = 4;

  /** A turn of the force says more than its growth, which depth and feed can cause as well. */
  private static final double TURN_WEIGHT = 1 / 0.6;

  /** Levels next to the edge are means of so many ticks, and begin as many ticks before it. */
  private static final int LEVEL_TICKS = 3;

  /** The age of the level before that one, which shows whether the force was already moving. */
  private static final int EARLIER_TICKS = 8;

  /** The usual force is the mean of so many ticks: a revolution or so. */
  private static final int USUAL_TICKS = 64;

  /** From this age back, a steep change is another edge and not the foot of this one. */
  private static final int FOOT_TICKS = 5;

  /** A spike adds this share of the force, before the force has lost as much. */
  private static final double SPIKE_SHARE = 0.3;

  /**
   * A collapse leaves less than this share for {@link #HELD_TICKS}, or the second for two ticks.
   */
  private static final double COLLAPSE_SHARE = 0.55;

  private static final double DEEP_COLLAPSE_SHARE = 0.35;

  /** The force is level, or calm, where it moves by less than this share of the edge. */
  private static final double LEVEL_SHARE = 0.5;

  /** For an alarm at once, it must have stopped to within this share. */
  private static final double STOPPED_SHARE = 0.2;

  /** With the edge at so many times the roughness, no noise makes a ramp look as if it stopped. */
  private static final double CLEAN_ROUGHNESSES = 3;

  /** Under load, the usual force has this share of the cut's, and the last ticks the second. */
  private static final double USUAL_LOAD_SHARE = 0.3;

  private static final double LAST_LOAD_SHARE = 0.4;

  /** A reading is on the far side of a change once it has made this share of it. */
  private static final double FAR_SIDE_SHARE = 0.4;

  private final TickHistory ticks;
  private final double timeS;
  private final double roughnessN;
  private final Forces before;
  private final Forces earlier;
  private final Forces base;
  private final Forces zero;
  private final double levelN;
  private final double unrestN;
  private int age = -1;
  private int collapsedTicks;
  private double edgeN;
  private double peakShare;
  private boolean dropped;

  ForceJump(TickHistory ticks, Engagement engagement, double roughnessN, double timeS) {
    this.ticks = ticks;
    this.timeS = timeS;
    this.roughnessN = roughnessN;
    before = ticks.mean(LEVEL_TICKS, LEVEL_TICKS);
    earlier = ticks.mean(EARLIER_TICKS, LEVEL_TICKS);
    base = ticks.mean(LEVEL_TICKS, USUAL_TICKS);
    zero = engagement.zero();
    unrestN = Math.sqrt(ticks.steepestSquare(FOOT_TICKS, Roughness.LAG_TICKS));
    levelN = Math.max(Vectors.distanceN(base, zero), engagement.levelN());
  }

  void tick() {
    age++;
    edgeN = Math.max(edgeN, Math.sqrt(ticks.changeSquare(0, 2)));
    double share = shareLeft(ticks.at(0)) - shareLeft(before);
    peakShare = dropped ? peakShare : Math.max(peakShare, share);
    dropped |= share < -SPIKE_SHARE;
    collapsedTicks = shareLeft(ticks.at(0)) < COLLAPSE_SHARE ? collapsedTicks + 1 : 0;
  }

  /** False for the second edge of a slot or of a vibration, which the roughness has yet to show. */
  boolean outOfCalm() {
    return unrestN < LEVEL_SHARE * edgeN;
  }

  Forces change() {
    return ticks.at(0).minus(before);
  }

  /** Whether the tool was under its usual load, and not just coming back into the work. */
  boolean fromLoad() {
    return Vectors.distanceN(base, zero) > USUAL_LOAD_SHARE * levelN
        && Vectors.alongN(before.minus(zero), base.minus(zero)) > LAST_LOAD_SHARE * levelN;
  }

  /** The trough of a vibration is shallower than a collapse, or shorter. */
  boolean spikedAndCollapsed() {
    boolean deep = Math.max(shareLeft(ticks.at(0)), shareLeft(ticks.at(1))) < DEEP_COLLAPSE_SHARE;
    return peakShare >= SPIKE_SHARE && (deep || collapsedTicks >= HELD_TICKS);
  }

  /** The change, if it has stopped and held; else zero. */
  Forces cleanChange() {
    Forces change = change();
    double progressN = Vectors.alongN(ticks.at(0).minus(ticks.at(2)), change);
    if (age < HELD_TICKS - 1
        || edgeN < CLEAN_ROUGHNESSES * roughnessN
        || progressN > STOPPED_SHARE * edgeN
        || !levelBefore(change)) {
      return Forces.ZERO;
    }
    double heldN = change.magnitudeN();
    for (int older = 1; older < HELD_TICKS; older++) {
      heldN = Math.min(heldN, Vectors.alongN(ticks.at(older).minus(before), change));
    }
    return heldN > 0 ? change.times(heldN / change.magnitudeN()) : Forces.ZERO;
  }

  /** At {@link #SHAPED_TICKS}: the change, if it had stopped by {@code settleTicks}; else zero. */
  Forces settledChange(int settleTicks) {
    Forces after = ticks.mean(SHAPED_TICKS - settleTicks, LEVEL_TICKS);
    Forces change = after.minus(before);
    double progressN = Vectors.alongN(ticks.mean(0, LEVEL_TICKS).minus(after), change);
    return progressN <= LEVEL_SHARE * edgeN && levelBefore(change) ? change : Forces.ZERO;
  }

  /** A change as a share of the force. */
  double size(Forces change) {
    double alongN = Vectors.alongN(change, base.minus(zero));
    double turnSquare = Math.max(0, Math.pow(change.magnitudeN(), 2) - alongN * alongN);
    return Math.hypot(alongN, TURN_WEIGHT * Math.sqrt(turnSquare)) / levelN;
  }

  /** The share of the earlier force that a reading has. */
  double shareLeft(Forces reading) {
    Forces usual = base.minus(zero);
    return Vectors.alongN(reading.minus(zero), usual) / Math.max(usual.magnitudeN(), 1e-9);
  }

  double fromUsualN(Forces reading) {
    return Vectors.distanceN(reading, base);
  }

  /** Whether a reading lies on the far side of a change. */
  boolean displaced(Forces reading, Forces change) {
    return Vectors.alongN(reading.minus(base), change) > FAR_SIDE_SHARE * change.magnitudeN();
  }

  String describe(CheckInputs inputs, Forces reading) {
    return inputs.describe(base.minus(zero), reading.minus(zero));
  }

  double peakN() {
    return (1 + peakShare) * Vectors.distanceN(base, zero);
  }

  int age() {
    return age;
  }

  double timeS() {
    return timeS;
  }

  private boolean levelBefore(Forces change) {
    return Vectors.alongN(before.minus(earlier), change) <= LEVEL_SHARE * edgeN;
  }
}
