package io.lathewatch.agent.signal.cut;

import io.lathewatch.agent.signal.cut.zero.KnownAir;
import io.lathewatch.agent.signal.cut.zero.NoiseFloor;
import io.lathewatch.agent.signal.cut.zero.Zero;
import io.lathewatch.agent.signal.stream.ForceHistory;
import io.lathewatch.agent.signal.stream.Vectors;
import io.lathewatch.mechanics.Forces;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The level at which a stream begins, which may be a cut. It was one if the force steps away from
 * it and the noise falls. The air that follows then gives the cut's zero.
 */
final class FirstLevel {
  /** The present is compared with this far back, which spans the slowest exit. */
  private static final double LOOK_BACK_S = 8;

  /** The earlier level is taken over this long, or over a third of what there is. */
  private static final double EARLIER_S = 1.5;

  /** With no air before the cut, that after it must rest for this long, unless the stream ends. */
  private static final double AIR_S = 0.6;

  /** The tail of an exit can creep for seconds, so the last rest within this time is taken. */
  private static final double PATIENCE_S = 6;

  /** Less of a cut than this may be nothing but its exit. */
  private static final double SHORTEST_S = 0.8;

  /** A recording with no air is taken for a cut only if its noise has this share of its mean. */
  private static final double WHOLE_CUT_NOISE_SHARE = 0.01;

  /** A tool that still rubs wavers by more than this share of the cut's force, */
  private static final double RUBBING_SHARE = 0.004;

  /** and by more than so many resolutions. */
  private static final double RUBBING_RESOLUTIONS = 2;

  /**
   * Air moves by less than this share of the cut's force, from one half of its span to the other.
   */
  private static final double MOVING_SHARE = 0.012;

  /** A reading of this share of the cut, and in its direction, may be a lighter cut. */
  private static final double LIGHTER_CUT_SHARE = 0.15;

  private static final double LIGHTER_CUT_COSINE = 0.9;

  /** With this share it is an interrupted cut, whichever way it pushes. */
  private static final double INTERRUPTED_SHARE = 0.2;

  private final CutInputs inputs;
  private final ForceHistory history;
  private final KnownAir knownAir;
  private final double startS;
  private final double steadyFromS;
  private double nextS;
  private @Nullable Forces cutLevel;
  private NoiseFloor cutNoise = new NoiseFloor(0, 0);
  private double leftS;
  private double airToS = Double.NEGATIVE_INFINITY;

  FirstLevel(CutInputs inputs, KnownAir knownAir, double startS, double steadyFromS) {
    this.inputs = inputs;
    this.knownAir = knownAir;
    this.startS = startS;
    this.steadyFromS = steadyFromS;
    history = inputs.history();
  }

  static boolean likeLighterCut(Forces reading, Forces cut) {
    return reading.magnitudeN() > LIGHTER_CUT_SHARE * cut.magnitudeN()
        && Vectors.cosine(reading, cut) > LIGHTER_CUT_COSINE;
  }

  /** Whether the force has stepped out of a cut. */
  boolean left() {
    return cutLevel != null;
  }

  /** Returns true once it has reported the cut. */
  boolean step() {
    if (history.nowS() < nextS) {
      return false;
    }
    nextS = history.nowS() + history.blockS();
    Forces level = cutLevel;
    if (level == null) {
      lookForExit();
      return false;
    }
    double nowS = history.nowS();
    boolean rested = airToS > leftS;
    Forces air = history.mean(airToS - AIR_S, airToS);
    boolean disturbed = rested && history.presentDistanceN(air) > inputs.settings().minCutN();
    if (!disturbed && restsInAir(level, AIR_S)) {
      airToS = nowS;
    }
    boolean over =
        disturbed || nowS - leftS >= PATIENCE_S || (rested && inputs.motion().suggestsAir());
    if (over) {
      report(rested ? airToS : nowS, AIR_S, rested);
    }
    return over;
  }

  /** Another cut has begun at this time. Reports this one, if it was one. */
  void endBefore(double nextCutS) {
    if (left()) {
      report(Math.max(leftS, nextCutS - history.blockS()), history.blockS(), false);
    }
  }

  /** The stream stops. Reports the cut, if it was one. Chatter proves that it was. */
  void stop(boolean wholeRecording, Zero zero) {
    if (!left()) {
      lookForExit();
    }
    Forces level = cutLevel;
    double airS = 2 * history.blockS();
    if (airToS >= history.nowS() - airS) {
      report(airToS, AIR_S, true);
    } else if (level != null) {
      report(history.nowS(), airS, restsInAir(level, airS));
    } else if (inputs.defectsSince().apply(startS).contains(Defect.CHATTER)
        || (wholeRecording && looksLikeOneCut(zero))) {
      Forces air = knownAir.nearest(zero.level());
      report(new ZeroCheck.Result(line(air), Forces.ZERO, false), history.nowS());
    }
  }

  private void lookForExit() {
    double nowS = history.nowS();
    double blockS = history.blockS();
    double fromS = Math.max(steadyFromS, nowS - LOOK_BACK_S);
    double toS = fromS + Math.max(2 * blockS, Math.min(EARLIER_S, (nowS - fromS) / 3));
    Forces earlier = history.mean(fromS, toS);
    Forces present = history.meanOfLast(2 * blockS);
    Forces force = earlier.minus(present);
    double forceN = force.magnitudeN();
    if (toS > nowS - 2 * blockS || forceN < inputs.settings().minCutN()) {
      return;
    }
    CutSigns signs = inputs.signs();
    NoiseFloor floor = NoiseFloor.of(history, fromS, toS);

    boolean shaped = signs.loadsEveryAxis(force) || (signs.ledByFc(force) && !signs.light(forceN));
    boolean drowned = signs.silentCut(force, floor) && presentNoiseN() <= floor.alikeUpToN();
    boolean clipped = inputs.defectsSince().apply(startS).contains(Defect.CLIPPED);
    if ((shaped && quieterThan(floor, forceN))
        || ((drowned || clipped) && knownAir.nearedBy(earlier, present))) {
      cutLevel = earlier;
      cutNoise = floor;
      knownAir.expectRetreat(force, nowS);
      leftS = nowS;
    }
  }

  private boolean quieterThan(NoiseFloor cut, double forceN) {
    double noiseN = presentNoiseN();
    return cut.clearFactor() * noiseN < cut.rmsN()
        && inputs.signs().loudEnough(new NoiseFloor(noiseN, 0).excessN(cut.rmsN()), forceN);
  }

  /** The louder of the last two blocks. */
  private double presentNoiseN() {
    double middleS = history.nowS() - history.blockS();
    return Math.max(
        history.noiseOfLastN(history.blockS()),
        history.noiseN(middleS - history.blockS(), middleS));
  }

  private boolean restsInAir(Forces level, double spanS) {
    Forces air = history.meanOfLast(spanS);
    Forces cut = level.minus(air);
    double limitN =
        Math.max(RUBBING_RESOLUTIONS * inputs.resolutionN(), RUBBING_SHARE * cut.magnitudeN());
    return history.waverN(history.nowS() - spanS, history.nowS()) <= limitN
        && history.movementN(spanS / 2) <= MOVING_SHARE * cut.magnitudeN()
        && !likeLighterCut(air.minus(knownAir.nearest(air)), cut);
  }

  private boolean looksLikeOneCut(Zero zero) {
    Forces level = history.mean(steadyFromS, history.nowS());
    double noiseShare = Math.max(zero.waverN(), zero.noise().rmsN()) / level.magnitudeN();
    CutSigns signs = inputs.signs();
    boolean shaped = signs.ledByFc(level) && (signs.pushes(level) || signs.loadsEveryAxis(level));
    return knownAir.doubtful(zero)
        && !signs.light(level.magnitudeN())
        && noiseShare >= (shaped ? WHOLE_CUT_NOISE_SHARE : INTERRUPTED_SHARE);
  }

  private void report(double toS, double airS, boolean rests) {
    double fromS = toS - airS;
    Forces air = history.mean(fromS, toS);
    double sigmaN = history.waverN(fromS, toS) / Math.sqrt(3);
    double noiseN = history.noiseN(fromS, toS);
    boolean heard =
        noiseN > NoiseFloor.SILENCE_N && noiseN * NoiseFloor.CLEAR_FACTOR < cutNoise.rmsN();
    if (rests) {
      knownAir.prove(air);
    }
    Forces sigma = new Forces(sigmaN, sigmaN, sigmaN);
    report(new ZeroCheck.Result(line(air), sigma, rests && heard), fromS);
  }

  private Zero.Line line(Forces air) {
    return new Zero.Line(air, history.nowS(), Forces.ZERO);
  }

  private void report(ZeroCheck.Result zero, double untilS) {
    double fromS = Math.max(steadyFromS, history.oldestS());
    CutMeans means = new CutMeans();
    Stretch stretch = new Stretch(history, inputs.motion(), zero.line().level(), fromS);
    Stretch.Measured seen = stretch.end(left() ? Math.min(untilS, leftS) : untilS);
    means.add(seen.startingAt(startS));
    Set<Defect> defects = inputs.defectsSince().apply(startS);
    if (seen.endS() - startS < SHORTEST_S) {
      defects.add(Defect.UNKNOWN_ZERO);
    }
    inputs.listener().cutStarted(Math.max(0, startS));
    inputs.listener().cutEnded(means.summary(zero, defects));
  }
}
