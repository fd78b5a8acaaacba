package io.lathewatch.drivers.recording;

/**
 * A recording's rate, and how its time column counts.
 *
 * @param column -1 where rows are counted instead
 * @param step between rows, in the column's own unit
 * @param longestRun the most rows seen to share one timestamp
 * @param firstTimeS what the file calls its first frame's time
 */
record Timing(double rateHz, int column, double step, int longestRun, double firstTimeS) {
  static Timing counted(double rateHz) {
    return new Timing(rateHz, -1, 1, 1, 0);
  }
}
