package io.lathewatch.agent.signal.cut.zero;

import io.lathewatch.agent.signal.stream.ForceHistory;
import java.util.Arrays;

/**
 * The noise of a level, and how much one block's noise varies by chance.
 *
 * @param spread the standard deviation of the logarithm of a block's noise
 */
public record NoiseFloor(double rmsN, double spread) {
  /** Stands in for no noise at all, which has no logarithm. */
  public static final double SILENCE_N = 1e-4;

  /** That of white noise in a block of 100 ticks. */
  private static final double LEAST_SPREAD = 0.06;

  /** Over the number of blocks: a few of them understate the spread. */
  private static final double UNSEEN_SPREAD = 0.3;

  /** Of a normal distribution: its standard deviation over its median deviation. */
  private static final double SIGMA_PER_MEDIAN = 1.48;

  /** Chance goes this far in one block of 160, and next to never in two running. */
  private static final double CLEAR_SIGMAS = 2.5;

  /** Half as much power again, however steady the floor. */
  public static final double CLEAR_FACTOR = 1.22;

  /** Air stays within this most of the time. */
  private static final double ALIKE_SIGMAS = 1.2;

  /** 30 % more power, which the machine's own noise wanders by. */
  private static final double ALIKE_FACTOR = 1.14;

  /** Sorts and overwrites the first {@code count} values. */
  static NoiseFloor of(double[] blocksN, int count) {
    double rmsN = Math.max(SILENCE_N, Median.of(blocksN, count));
    for (int i = 0; i < count; i++) {
      blocksN[i] = Math.abs(Math.log(Math.max(SILENCE_N, blocksN[i]) / rmsN));
    }
    double seen = SIGMA_PER_MEDIAN * Median.of(blocksN, count);
    return new NoiseFloor(rmsN, Math.max(LEAST_SPREAD, seen + UNSEEN_SPREAD / count));
  }

  public static NoiseFloor of(ForceHistory history, double fromS, double toS) {
    double blockS = history.blockS();
    double[] blocksN = new double[(int) Math.max(1, (toS - fromS) / blockS)];
    Arrays.setAll(blocksN, i -> history.noiseN(fromS + i * blockS, fromS + (i + 1) * blockS));
    return of(blocksN, blocksN.length);
  }

  /** By this factor two blocks running must differ from the floor to be clearly different. */
  public double clearFactor() {
    return Math.max(CLEAR_FACTOR, Math.exp(CLEAR_SIGMAS * spread));
  }

  public double alikeUpToN() {
    return rmsN * Math.max(ALIKE_FACTOR, Math.exp(ALIKE_SIGMAS * spread));
  }

  /** The part of a noise that the floor does not explain. */
  public double excessN(double noiseN) {
    return Math.sqrt(Math.max(0, noiseN * noiseN - rmsN * rmsN));
  }
}
