package io.lathewatch.agent.signal.cut.zero;

import io.lathewatch.agent.signal.stream.ForceHistory;
import io.lathewatch.agent.signal.stream.Vectors;
import io.lathewatch.mechanics.Forces;

/**
 * Follows the zero in air, as the median of the last blocks that agree with it. One that does not
 * is left out, until the force has come to rest at a new level.
 */
public final class ZeroTracker {
  /** Two seconds: enough to average the noise, and too short for drift to matter. */
  private static final int BLOCKS = 20;

  /** The last blocks speak for the noise if it has just risen, as when the spindle starts. */
  private static final int LATEST_BLOCKS = 3;

  /** A block within so many times the usual wander agrees with the zero. */
  private static final double AGREEING_WANDERS = 4;

  /** A force is at rest once it moves at less than this share of its speed since it left. */
  private static final double RESTING_SHARE = 0.4;

  /** A movement must be so many times its own noise before a lack of it means anything. */
  private static final double TELLING_SIGMAS = 3;

  /** What moves less than the resolution in this time is drift. No longer span is compared. */
  private static final double DRIFT_SPAN_S = 0.5;

  /** The spans that show rest are this share of the time since the force left. */
  private static final double SPAN_SHARE = 0.25;

  private static final int HOP = 3;
  private static final int WAVER = 6;
  private static final int SCATTER = 7;
  private static final int NOISE = 8;

  private final ForceHistory history;
  private final double resolutionN;
  private final double blockS;

  /** The level on each axis, its change from the block before on each axis, and the rest. */
  private final double[][] rows = new double[NOISE + 1][BLOCKS];

  private final double[] sorted = new double[BLOCKS];
  private int newest;
  private int levels;
  private int noises;
  private double nextS;
  private double lastAirS;
  private Zero zero;

  /** The tool has been in air from {@code fromS} to now. */
  public ZeroTracker(ForceHistory history, double resolutionN, double fromS) {
    this.history = history;
    this.resolutionN = resolutionN;
    blockS = history.blockS();
    zero = begin(fromS, history.nowS());
  }

  /** The zero has moved to the level of this span. Its noise is as before, if {@code asQuiet}. */
  public void restart(double fromS, double toS, boolean asQuiet) {
    noises = asQuiet ? noises : 0;
    zero = begin(fromS, toS);
  }

  /** Goes on with the old zero after a cut, which has left too little air for a new one. */
  public void resume() {
    nextS = history.nowS();
    lastAirS = nextS;
  }

  /** Stays a block behind, where an entry that has not been seen yet cannot reach. */
  public void step() {
    if (nextS + 2 * blockS > history.nowS()) {
      return;
    }
    if (Vectors.distanceN(history.mean(nextS, nextS + blockS), zero.level()) <= toleranceN()) {
      addBlock(nextS, nextS + blockS, lastAirS == nextS);
      zero = estimate();
    }
    nextS += blockS;
  }

  public Zero zero() {
    return zero;
  }

  /** Whether the last block that was looked at did not agree with the zero. */
  public boolean away() {
    return lastAirS < nextS;
  }

  public double lastAirS() {
    return lastAirS;
  }

  /** For how long the force, which left the zero at this time, has been at rest; else 0. */
  public double restS(double leftS) {
    double ageS = history.nowS() - leftS;
    double spanS = Math.min(DRIFT_SPAN_S, SPAN_SHARE * ageS);
    int blocks = (int) Math.max(1, spanS / blockS + 1e-6);
    double movedN = history.movementN(blocks * blockS);
    double chanceN = zero.wanderN() * Math.sqrt(2.0 / blocks);
    double stepN = Vectors.distanceN(history.meanOfLast(blocks * blockS), zero.level());
    double rampN = stepN * blocks * blockS / ageS;
    boolean drifts = spanS >= DRIFT_SPAN_S && movedN <= Math.max(resolutionN, chanceN);
    boolean stopped =
        rampN >= TELLING_SIGMAS * chanceN
            && movedN <= Math.min(RESTING_SHARE * rampN, toleranceN());
    return ageS >= 2 * blockS && (drifts || stopped) ? 2 * blocks * blockS : 0;
  }

  /** Levels that differ by no more are one. */
  public double toleranceN() {
    return Math.max(resolutionN, AGREEING_WANDERS * zero.wanderN());
  }

  private Zero begin(double fromS, double toS) {
    levels = 0;
    int count = (int) Math.max(1, (toS - fromS) / blockS + 1e-6);
    for (int block = count; block > 0; block--) {
      addBlock(Math.max(fromS, toS - block * blockS), toS - (block - 1) * blockS, levels > 0);
    }
    nextS = lastAirS;
    return estimate();
  }

  private void addBlock(double fromS, double toS, boolean adjoins) {
    int before = newest;
    newest = (newest + 1) % BLOCKS;
    for (int axis = 0; axis < 3; axis++) {
      rows[axis][newest] = history.meanOf(axis, fromS, toS);
      double hopN = Math.abs(rows[axis][newest] - rows[axis][before]);
      rows[HOP + axis][newest] = adjoins ? hopN : noises > 0 ? rows[HOP + axis][before] : 0;
    }
    rows[WAVER][newest] = history.waverN(fromS, toS);
    rows[SCATTER][newest] = history.scatterN(fromS, toS);
    rows[NOISE][newest] = history.noiseN(fromS, toS);
    levels = Math.min(BLOCKS, levels + 1);
    noises = Math.min(BLOCKS, noises + 1);
    lastAirS = toS;
  }

  /** The median hop between two blocks is 0.95 of one block's standard deviation. */
  private Zero estimate() {
    double halfS = levels * blockS / 2;
    double middleS = lastAirS - halfS;
    Forces rise = history.mean(middleS, lastAirS).minus(history.mean(middleS - halfS, middleS));
    Forces wander = Vectors.of(axis -> median(HOP + axis, noises));
    double latestN = median(NOISE, Math.min(noises, LATEST_BLOCKS));
    NoiseFloor usual = NoiseFloor.of(latest(NOISE, noises), noises);
    return new Zero(
        Vectors.of(axis -> median(axis, levels)),
        middleS,
        wander.times(Math.sqrt(Math.PI / 2 / levels)),
        wander.magnitudeN(),
        median(WAVER, noises),
        median(SCATTER, noises),
        latestN > usual.clearFactor() * usual.rmsN()
            ? new NoiseFloor(latestN, usual.spread())
            : usual,
        rise.times(1 / halfS));
  }

  private double median(int row, int count) {
    return Median.of(latest(row, count), count);
  }

  private double[] latest(int row, int count) {
    for (int age = 0; age < count; age++) {
      sorted[age] = rows[row][(newest - age + BLOCKS) % BLOCKS];
    }
    return sorted;
  }
}
