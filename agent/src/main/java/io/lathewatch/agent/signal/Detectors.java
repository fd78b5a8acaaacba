package io.lathewatch.agent.signal;

import io.lathewatch.agent.signal.check.BreakageCheck;
import io.lathewatch.agent.signal.check.ChatterCheck;
import io.lathewatch.agent.signal.check.Check;
import io.lathewatch.agent.signal.check.CheckInputs;
import io.lathewatch.agent.signal.check.CollisionCheck;
import io.lathewatch.agent.signal.check.MaskedBreakageCheck;
import io.lathewatch.agent.signal.check.OverloadCheck;
import io.lathewatch.agent.signal.check.RailCheck;
import io.lathewatch.agent.signal.check.SaturationCheck;
import io.lathewatch.agent.signal.check.StuckCheck;
import io.lathewatch.agent.signal.check.ZeroPadding;
import io.lathewatch.agent.signal.cut.CutDetector;
import io.lathewatch.agent.signal.cut.CutInputs;
import io.lathewatch.agent.signal.cut.CutSigns;
import io.lathewatch.agent.signal.cut.Engagement;
import io.lathewatch.agent.signal.cut.zero.KnownAir;
import io.lathewatch.agent.signal.stream.Cadence;
import io.lathewatch.agent.signal.stream.ForceHistory;
import io.lathewatch.agent.signal.stream.RawChannel;
import io.lathewatch.agent.signal.stream.TickHistory;

/** The checks and the cut detector of one unbroken stream, called in their order. */
final class Detectors {
  /** As fine as the page's plot. */
  private static final double TRACE_S = 0.02;

  private final CheckInputs inputs;
  private final ForceHistory history;

  private final CutDetector detector;
  private final Engagement engagement = new Engagement();
  private final TickHistory ticks = new TickHistory();
  private final OverloadCheck overload;
  private final RailCheck rail;
  private final CollisionCheck collision;
  private final BreakageCheck breakage;
  private final MaskedBreakageCheck maskedBreakage;
  private final SaturationCheck saturation;
  private final ZeroPadding padding;
  private final ChatterCheck chatter;
  private final StuckCheck stuck;
  private final int traceSteps;
  private int stepsToTrace;
  private boolean padded;

  Detectors(
      CheckInputs inputs,
      Cadence cadence,
      RawChannel[] channels,
      KnownAir knownAir,
      CutSigns signs,
      double delayS) {
    this.inputs = inputs;

    history = new ForceHistory(inputs.clock().nowS() - delayS, cadence.stepS());

    detector =
        new CutDetector(
            new CutInputs(
                inputs.settings(),
                history,
                inputs.motion(),
                signs,
                inputs.reports()::defectsSince,
                inputs.listener()),
            knownAir,
            delayS);
    overload = new OverloadCheck(inputs, cadence, engagement);
    rail = new RailCheck(channels, ticks, inputs.reports());
    collision = new CollisionCheck(inputs, cadence, engagement, ticks);
    breakage = new BreakageCheck(inputs, cadence, engagement, ticks);
    maskedBreakage = new MaskedBreakageCheck(inputs, cadence, engagement, history, ticks);
    saturation = new SaturationCheck(inputs, cadence, engagement);
    padding = new ZeroPadding(inputs, cadence, ticks);
    chatter = new ChatterCheck(inputs, cadence, engagement, history);
    stuck = new StuckCheck(channels, cadence, inputs.reports());
    traceSteps = cadence.steps(TRACE_S);
  }

  void startAt(double fcN, double ffN, double fpN) {
    engagement.startAt(0, fcN);
    engagement.startAt(1, ffN);
    engagement.startAt(2, fpN);

    for (int i = 0; i < TickHistory.KEPT; i++) {
      ticks.add(fcN, ffN, fpN);
    }
  }

  /**
   * Takes a tick's mean of the unfiltered force, and its last frame. It is not {@code whole} if
   * frames were missing.
   */
  void tick(double fcN, double ffN, double fpN, double[] frameN, boolean whole) {
    ticks.add(fcN, ffN, fpN);

    boolean railed = rail.tick();
    if (whole) {
      saturation.tick(frameN);
    }
    if (!whole || padding.tick(frameN) || railed) {
      blind();
    }
    if (!railed) {
      collision.tick();
    }
    breakage.tick();
  }

  /**
   * Takes a step's mean of the filtered force; {@code sampled} is false at the far end of a gap.
   */
  void step(double[] meanN, double scatterSquare, double noiseSquare, boolean sampled) {
    history.add(meanN, scatterSquare, noiseSquare);
    if (sampled) {
      stuck.step(detector.touching(), detector.pressed());
    }
    rail.step();
    if (saturation.step()) {
      blind();
    }
    padded = padding.begins() && (detector.touching() || detector.onFirstLevel());
    detector.step();
    engagement.renew(detector);
    overload.step();
    collision.step();
    breakage.step();
    chatter.step();
    maskedBreakage.step(chatter.heard());
    inputs.reports().clearQuiet();
    trace();
  }

  void stop(boolean ended) {
    rail.step();
    detector.stop(ended);
    inputs.reports().clear(Check.BREAKAGE);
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

  /** Whether the signal has just given way to zeros, which must not be taken for air. */
  boolean padded() {
    return padded;
  }

  private void blind() {
    breakage.blind();
    maskedBreakage.excuse();
  }

  private void trace() {
    if (--stepsToTrace <= 0) {
      stepsToTrace = traceSteps;
      inputs
          .listener()
          .traced(
              inputs.clock().nowS(),
              history.presentN(0) - engagement.zeroN(0),
              history.presentN(1) - engagement.zeroN(1),
              history.presentN(2) - engagement.zeroN(2));
    }
  }
}
