package io.lathewatch.agent.steering;

/**
 * The force that the stock would give at the programmed feed: the measured force, scaled back by
 * the feed that was in the chip. The controller's own acts do not move it, if their delay is known.
 * It is not, so a rise counts only where a short, a middle and a long delay all show it.
 */
final class Stock {
  /** From a wish until the slide follows, and on through the filter. */
  private static final double[] DELAYS_S = {0.04, 0.17, 0.3};

  /** The shortest time over which a slope is taken. */
  private static final double BASE_S = 0.24;

  private static final double LEAST_SPAN_S = 0.08;
  private static final double LONGEST_REVOLUTION_S = 3;

  private final double exponent;
  private final RecentValues shares = new RecentValues();
  private final RecentValues[] forcesN = {
    new RecentValues(), new RecentValues(), new RecentValues()
  };
  private double nowS;

  /** Whole revolutions, over which runout and slots even out. */
  private double spanS = LEAST_SPAN_S;

  Stock(double exponent) {
    this.exponent = exponent;
  }

  /**
   * @param share the feed that was asked for since the last call
   */
  void add(double timeS, double forceN, double share, double rpm) {
    double revolutionS = Math.min(LONGEST_REVOLUTION_S, 60 / rpm);
    nowS = timeS;
    spanS = revolutionS * Math.ceil(LEAST_SPAN_S / revolutionS);
    shares.add(timeS, share);
    for (int i = 0; i < DELAYS_S.length; i++) {
      double inChip = shares.mean(timeS - DELAYS_S[i] - revolutionS, timeS - DELAYS_S[i], 1);
      forcesN[i].add(timeS, forceN / Math.pow(inChip, exponent));
    }
  }

  /** The highest force of the last revolution. */
  double peakN() {
    return forcesN[1].most(nowS - spanS, nowS);
  }

  /** The peak after this long and a revolution, if the stock goes on growing as it does. */
  double expectedN(double aheadS) {
    double riseN = Double.POSITIVE_INFINITY;
    for (RecentValues force : forcesN) {
      riseN =
          Math.min(
              riseN,
              force.mean(nowS - spanS, nowS, 0) - force.mean(nowS - reachS(), nowS - baseS(), 0));
    }
    return peakN() + Math.max(0, riseN) / baseS() * (aheadS + spanS);
  }

  /** How far back the slope looks. */
  double reachS() {
    return baseS() + spanS;
  }

  private double baseS() {
    return Math.max(BASE_S, spanS);
  }
}
