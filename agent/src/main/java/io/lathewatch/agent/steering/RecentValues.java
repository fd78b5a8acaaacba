package io.lathewatch.agent.steering;

/** The latest values of one quantity, each with its time. The oldest are dropped. */
final class RecentValues {
  /** Ten seconds at the rate of the trace. */
  private static final int KEPT = 512;

  private final double[] timesS = new double[KEPT];
  private final double[] values = new double[KEPT];
  private int newest;
  private int count;

  void add(double timeS, double value) {
    newest = (newest + 1) % KEPT;
    timesS[newest] = timeS;
    values[newest] = value;
    count = Math.min(KEPT, count + 1);
  }

  /** The highest value after the one time, up to the other; 0 if there is none. */
  double most(double fromS, double toS) {
    double most = 0;
    for (int age = 0; age < count && timesS[at(age)] > fromS; age++) {
      most = timesS[at(age)] <= toS ? Math.max(most, values[at(age)]) : most;
    }
    return most;
  }

  /** The mean over a span, each value standing for the time since the one before it. */
  double mean(double fromS, double toS, double beforeTheFirst) {
    double sum = 0;
    double coveredS = 0;
    for (int age = 0; age + 1 < count && timesS[at(age)] > fromS; age++) {
      double seconds =
          Math.max(0, Math.min(toS, timesS[at(age)]) - Math.max(fromS, timesS[at(age + 1)]));
      sum += seconds * values[at(age)];
      coveredS += seconds;
    }
    return (sum + (toS - fromS - coveredS) * beforeTheFirst) / (toS - fromS);
  }

  private int at(int age) {
    return (newest - age + KEPT) % KEPT;
  }
}
