package io.lathewatch.agent.signal;

/** The checks and the cut detector of one unbroken stream, called in their order. */
final class Judges {
  private static final double TRACE_S = 0.02;

  private final Surroundings around;
  private final ForceHistory history;
  private final RawChannel[] channels;
  private final CutDetector detector;
  private final Engagement engagement = new Engagement();
  private final Ticks ticks = new Ticks();
  private final OverloadCheck overload;
  private final RailCheck rail;
  private final CollisionCheck collision;
  private final BreakageCheck breakage;
  private final ChatterCheck chatter;
  private final StuckCheck stuck;
  private final int traceSteps;
  private int stepsToTrace;

  Judges(
      Surroundings around,
      Cadence cadence,
      RawChannel[] channels,
      Bearings bearings,
      double delayS) {
    this.around = around;
    this.channels = channels;
    history = new ForceHistory(around.clock().nowS() - delayS, cadence.stepS());
    detector = new CutDetector(around, history, bearings);
    overload = new OverloadCheck(around, cadence, engagement);
    rail = new RailCheck(channels, ticks);
    collision = new CollisionCheck(around, cadence, engagement, ticks);
    breakage = new BreakageCheck(around, cadence, engagement, ticks);
    chatter = new ChatterCheck(around, cadence, engagement, history);
    stuck = new StuckCheck(channels, cadence, around.reports());
    traceSteps = cadence.steps(TRACE_S);
  }

  void startAt(double fcN, double ffN, double fpN) {
    engagement.startAt(0, fcN);
    engagement.startAt(1, ffN);
    engagement.startAt(2, fpN);
    for (int i = 0; i < Ticks.KEPT; i++) {
      ticks.add(fcN, ffN, fpN);
    }
  }

  /** Takes a tick's mean of the unfiltered force; {@code whole} is false if frames were missing. */
  void tick(double fcN, double ffN, double fpN, boolean whole) {
    ticks.add(fcN, ffN, fpN);
    boolean railed = rail.tick();
    if (!whole || railed) {
      breakage.blind();
    }
    if (!railed) {
      collision.tick();
    }
    breakage.tick();
  }

  /**
   * Takes a step's mean of the filtered force; {@code sampled} is false at the far end of a gap.
   */
  void step(double[] meanN, double scatterSquare, boolean sampled) {
    history.add(meanN, scatterSquare);
    Cut cut = detector.cut();
    if (sampled) {
      stuck.step(detector.touching(), cut != null && cut.loaded());
    }
    for (RawChannel channel : channels) {
      channel.endStep(around.reports());
    }
    detector.step();
    engagement.renew(detector);
    overload.step();
    collision.step();
    breakage.step();
    chatter.step();
    around.reports().clearQuiet();
    trace();
  }

  void stop(boolean ended) {
    for (RawChannel channel : channels) {
      channel.endStep(around.reports());
    }
    detector.stop(ended);
    around.reports().clear(Check.BREAKAGE);
  }

  OverloadCheck overload() {
    return overload;
  }

  ChatterCheck chatter() {
    return chatter;
  }

  CutDetector detector() {
    return detector;
  }

  private void trace() {
    if (--stepsToTrace <= 0) {
      stepsToTrace = traceSteps;
      around
          .listener()
          .traced(
              around.clock().nowS(),
              history.latestN(0) - engagement.zeroN(0),
              history.latestN(1) - engagement.zeroN(1),
              history.latestN(2) - engagement.zeroN(2));
    }
  }
}
