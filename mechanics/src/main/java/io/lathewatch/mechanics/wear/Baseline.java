package io.lathewatch.mechanics.wear;

/**
 * The load that an edge seems to carry when new, learned in its first seconds of cutting. No two
 * inserts are honed and seated alike.
 *
 * @param weight the sum of time over variance of the loads in the mean
 */
public record Baseline(double meanNPerMm, double weight, double learnedS) {
  /** How much cutting shows what an edge is like when new. */
  public static final double LEARNING_S = 5;

  static final Baseline UNKNOWN = new Baseline(0, 0, 0);

  private static final double FRESH_SIGMAS = 2;
  private static final double LOWEST_SIGMAS = -3;
  private static final double RISE_SIGMAS = 0.5;

  /** A load far above the mean so far counts as only a little above: it may be wear already. */
  Baseline after(double loadNPerMm, double sigmaNPerMm, double seconds, double freshScatterNPerMm) {
    if (learnedS >= LEARNING_S) {
      return this;
    }
    double added = seconds / (sigmaNPerMm * sigmaNPerMm);
    double mostRiseNPerMm =
        weight == 0 ? Double.POSITIVE_INFINITY : RISE_SIGMAS * freshScatterNPerMm;
    double mean =
        meanNPerMm + Math.min(mostRiseNPerMm, loadNPerMm - meanNPerMm) * added / (weight + added);
    return new Baseline(mean, weight + added, learnedS + seconds);
  }

  /**
   * The part of the mean that is put down to the insert. Up to 2 σ of fresh edges, that is all of
   * it. Beyond, the edge more likely came worn, and by 4 σ it is judged as an average edge.
   */
  double boundedNPerMm(double freshScatterNPerMm) {
    double boundNPerMm = FRESH_SIGMAS * freshScatterNPerMm;
    return meanNPerMm <= boundNPerMm
        ? Math.max(meanNPerMm, LOWEST_SIGMAS * freshScatterNPerMm)
        : Math.max(0, 2 * boundNPerMm - meanNPerMm);
  }
}
