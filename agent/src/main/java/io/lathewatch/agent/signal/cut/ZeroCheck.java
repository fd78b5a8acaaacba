package io.lathewatch.agent.signal.cut;

import io.lathewatch.agent.signal.cut.zero.Zero;
import io.lathewatch.agent.signal.stream.ForceHistory;
import io.lathewatch.agent.signal.stream.Vectors;
import io.lathewatch.mechanics.Forces;

/**
 * Holds the zero before a cut against the air after it. Where they differ, it works out when the
 * zero moved, and so which of them the cut was made on.
 */
final class ZeroCheck {
  /** Heat and hysteresis have moved a real zero by 5 % of the cut's force. More is unexplained. */
  private static final double BEARABLE_SHARE = 0.08;

  /** A shift that shows within the cut, or may be the cut's own doing, is borne up to this. */
  private static final double SLIGHT_SHARE = 0.035;

  /** In resolutions: any smaller shift is borne, however light the cut. */
  private static final double BEARABLE_RESOLUTIONS = 2;

  /** In resolutions: a smaller shift cannot be told in the foot of an entry. */
  private static final double PLACEABLE_RESOLUTIONS = 4;

  /** A shift shows within the cut if the force changes by this share of it, the same way. */
  private static final double SHOWN_SHARE = 0.3;

  /** The entry begins, or the exit ends, along the shift if within 25° of it. */
  private static final double ALONG_COSINE = 0.9;

  /** A shift at an unknown moment is in the mean by 0 to 100 %: this is its root mean square. */
  private static final double UNPLACED_SIGMA = 0.58;

  /** The same about the middle, where a line is drawn through both zeros. */
  private static final double BRIDGED_SIGMA = 0.29;

  /** Of a shift that was placed at the entry or the exit, some may fall within the cut. */
  private static final double PLACED_SIGMA = 0.1;

  /** The zero to take off. It is not {@code known} if nothing bounds its error. */
  record Result(Zero.Line line, Forces sigma, boolean known) {}

  private final CutInputs inputs;
  private final Drift drift;
  private final Zero before;
  private final Forces foot;
  private final boolean approached;

  ZeroCheck(CutInputs inputs, Drift drift, Contact contact) {
    this.inputs = inputs;
    this.drift = drift;
    before = contact.zero();
    ForceHistory history = inputs.history();
    foot = history.mean(contact.startS(), contact.startS() + history.stepS()).minus(before.level());
    approached = contact.approached();
  }

  static boolean bearable(double shiftN, double cutN, CutInputs inputs) {
    return shiftN <= Math.max(BEARABLE_SHARE * cutN, BEARABLE_RESOLUTIONS * inputs.resolutionN());
  }

  /** Whether the control spoke of air shortly before the entry. */
  boolean approached() {
    return approached;
  }

  /** With no air after the cut. */
  Result unchecked() {
    return new Result(before.drifting(drift.perSecond()), before.sigma(), false);
  }

  Result against(Exit.Air air, CutMeans means) {
    Zero.Line expected = before.drifting(drift.perSecond());
    Stretch.Mean after = air.mean();
    Forces shift = after.net(expected);
    Forces cut = means.steady().net(expected);
    Forces afterSigma = sigmaOf(air);
    boolean shown = Vectors.alongN(means.rise(), shift) > SHOWN_SHARE * shift.magnitudeN();
    boolean placeable =
        air.rested() && !shown && shift.magnitudeN() > PLACEABLE_RESOLUTIONS * inputs.resolutionN();
    if (placeable && leads(air.tail(), shift.times(-1), cut.minus(shift))) {
      return new Result(expected, sum(before.sigma(), shift.times(PLACED_SIGMA)), true);
    }
    boolean large = shift.magnitudeN() > SLIGHT_SHARE * cut.magnitudeN();
    if (placeable && (leads(foot, shift, cut) || (approached && large))) {
      Zero.Line line = new Zero.Line(after.level(), after.middleS(), drift.perSecond());
      return new Result(line, sum(afterSigma, shift.times(PLACED_SIGMA)), true);
    }
    Zero.Line line = air.rested() ? before.drifting(drift.across(before, after)) : expected;
    Forces left = after.net(line);
    Forces bridged = shift.minus(left);
    Forces noise = air.rested() ? sum(before.sigma(), afterSigma).times(0.5) : before.sigma();
    Forces sigma = sum(noise, sum(left.times(UNPLACED_SIGMA), bridged.times(BRIDGED_SIGMA)));
    double cutN = cut.magnitudeN() * (shown && air.rested() ? SLIGHT_SHARE / BEARABLE_SHARE : 1);
    return new Result(line, sigma, bearable(left.magnitudeN(), cutN, inputs));
  }

  /** Whether an end of the cut points along the shift, and not as it would with no shift there. */
  private static boolean leads(Forces end, Forces shift, Forces cut) {
    return Vectors.cosine(end, shift) > Math.max(ALONG_COSINE, Vectors.cosine(end, cut))
        && !CutSigns.parallel(shift, cut);
  }

  /** A short mean of air like that before, whose blocks wandered so far on each axis. */
  private Forces sigmaOf(Exit.Air air) {
    double blocks = air.mean().spanS() / inputs.history().blockS();
    double sigmaN = before.wanderN() / Math.sqrt(blocks);
    double shapeN = before.sigma().magnitudeN();
    return shapeN == 0 ? Forces.ZERO : before.sigma().times(sigmaN / shapeN);
  }

  private static Forces sum(Forces sigma, Forces other) {
    return Vectors.of(axis -> Math.hypot(sigma.component(axis), other.component(axis)));
  }
}
