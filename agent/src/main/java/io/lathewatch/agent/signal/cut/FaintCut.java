package io.lathewatch.agent.signal.cut;

import io.lathewatch.agent.signal.cut.zero.NoiseFloor;
import io.lathewatch.agent.signal.stream.ForceHistory;
import io.lathewatch.agent.signal.stream.Vectors;
import io.lathewatch.mechanics.Forces;

/**
 * A force that was taken for a steady load, looked at again when it goes. Over its whole length a
 * noise may show that was too faint at first. Where even that could not, its direction decides.
 */
final class FaintCut {
  /** The noise of the smoothest cut, as a share of its force. */
  private static final double USUAL_NOISE_SHARE = 0.005;

  /** A long mean of the noise differs from air's by chance by less than so many sigmas, */
  private static final double CHANCE_SIGMAS = 4;

  /** and by this factor more as the machine's own noise wanders. */
  private static final double WANDER_FACTOR = 1.03;

  /** The force has gone if it is back within this share of its size. */
  private static final double BACK_SHARE = 0.25;

  /** The blocks that air's noise is usually known from. */
  private static final int AIR_BLOCKS = 10;

  private FaintCut() {}

  /** Whether the force from {@code came} to {@code went} was a cut. The tool is in air now. */
  static boolean between(CutInputs inputs, Contact came, Contact went) {
    ForceHistory history = inputs.history();
    CutSigns signs = inputs.signs();
    double marginS = Stretch.MARGIN_SHARE * (went.startS() - came.startS());
    double fromS = came.startS() + marginS;
    double toS = went.startS() - marginS;
    Forces air = came.zero().level();
    Forces force = history.mean(fromS, toS).minus(air);
    double forceN = force.magnitudeN();
    double backN = Vectors.distanceN(history.meanOfLast(history.blockS()), air);
    if (came.startS() < history.oldestS()
        || forceN < came.thresholdN()
        || backN > BACK_SHARE * forceN) {
      return false;
    }
    NoiseFloor floor = came.zero().noise();
    double blocks = (toS - fromS) / history.blockS();
    double chance = floor.spread() * Math.sqrt(1 / blocks + 1.0 / AIR_BLOCKS);
    double limitN = floor.rmsN() * WANDER_FACTOR * Math.exp(CHANCE_SIGMAS * chance);
    double noiseN = history.noiseN(fromS, toS);
    boolean heard = noiseN > limitN && signs.loudEnough(floor.excessN(noiseN), forceN);
    boolean drowned =
        USUAL_NOISE_SHARE * forceN < Math.max(floor.excessN(limitN), came.zero().scatterN() / 2);
    boolean shaped = signs.typical(force);
    return heard || (drowned && shaped && !signs.wouldBeHeard(forceN, floor));
  }
}
