package io.lathewatch.agent.compensation;

/**
 * The mean, over recent bores, of how much further the third pass fell short than the second for
 * any cause but its depth. It is mostly the wear of one pass.
 */
record Creep(double um, int bores) {
  /** Counts as one bore, so that the first real one is only half believed. */
  static final Creep NONE = new Creep(0, 1);

  private static final int REMEMBERED_BORES = 15;

  /** One hard spot must not move the next bores. */
  private static final double LARGEST_SURPRISE_UM = 20;

  Creep with(double seenUm) {
    int count = Math.min(REMEMBERED_BORES, bores + 1);
    double surpriseUm = Math.max(-LARGEST_SURPRISE_UM, Math.min(LARGEST_SURPRISE_UM, seenUm - um));
    return new Creep(um + surpriseUm / count, count);
  }
}
