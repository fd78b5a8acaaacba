package io.lathewatch.agent.signal.cut.zero;

import io.lathewatch.agent.signal.stream.SignalSettings;
import io.lathewatch.agent.signal.stream.Vectors;
import io.lathewatch.mechanics.Forces;

/**
 * Where air is known or likely to read: at 0, or where it was before the stream broke off. Until a
 * cut or the control has proved the zero, the first level may itself be a cut.
 */
public final class KnownAir {
  /** A level this many times the smallest cut away from known air can be a cut. */
  private static final double LEAST_CUTS = 2.5;

  /** It must be restless too: by this share of the smallest cut, and of its own size. */
  private static final double LEAST_UNREST = 0.125;

  private static final double LEAST_UNREST_SHARE = 0.005;

  /** A step leads towards air if this share of it does. */
  private static final double NEARING_SHARE = 0.7;

  /** A tool that did not reach air is expected to, this soon, and within 60° of straight back. */
  private static final double RETREAT_S = 10;

  private static final double RETREAT_COSINE = -0.5;

  private final double minCutN;
  private Forces earlierZero = Forces.ZERO;
  private boolean proven;
  private Forces lastCut = Forces.ZERO;
  private double lastCutEndS;

  public KnownAir(SignalSettings settings) {
    minCutN = settings.minCutN();
  }

  /** A cut of this force has ended, and the tool may not be clear of the work yet. */
  public void expectRetreat(Forces cut, double nowS) {
    lastCut = cut;
    lastCutEndS = nowS;
  }

  /** Whether a change of force is the rest of the last cut's exit. The control's word ends that. */
  public boolean retreats(Forces change, double nowS, double controlsAirS) {
    return nowS < lastCutEndS + RETREAT_S
        && controlsAirS < lastCutEndS
        && Vectors.cosine(change, lastCut) < RETREAT_COSINE;
  }

  public void prove(Forces zero) {
    earlierZero = zero;
    proven = true;
  }

  /** The stream has broken off, and the tool may be anywhere when it comes back. */
  public void lose(Forces lastZero) {
    if (proven) {
      earlierZero = lastZero;
    }
    proven = false;
  }

  public Forces nearest(Forces level) {
    return level.magnitudeN() <= Vectors.distanceN(level, earlierZero) ? Forces.ZERO : earlierZero;
  }

  public double offsetN(Forces level) {
    return Vectors.distanceN(level, nearest(level));
  }

  /** Whether an unproven zero is as high and as restless as a cut. */
  public boolean doubtful(Zero zero) {
    if (proven) {
      return false;
    }
    double offsetN = offsetN(zero.level());
    double unrestN = Math.max(zero.waverN(), zero.noise().rmsN());
    return offsetN >= LEAST_CUTS * minCutN
        && unrestN >= Math.max(LEAST_UNREST * minCutN, LEAST_UNREST_SHARE * offsetN);
  }

  /** Whether a step leads to known air, or to the 0 of an amplifier that is reset. */
  public boolean nearedBy(Forces from, Forces to) {
    double nearerN = Math.max(offsetN(from) - offsetN(to), from.magnitudeN() - to.magnitudeN());
    return nearerN > NEARING_SHARE * Vectors.distanceN(to, from);
  }
}
