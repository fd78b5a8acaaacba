package io.lathewatch.agent.signal;

import io.lathewatch.agent.signal.check.CheckInputs;
import io.lathewatch.agent.signal.check.WildFrames;
import io.lathewatch.agent.signal.cut.CutSigns;
import io.lathewatch.agent.signal.cut.zero.KnownAir;
import io.lathewatch.agent.signal.stream.AxisMapper;
import io.lathewatch.agent.signal.stream.Butterworth;
import io.lathewatch.agent.signal.stream.Cadence;
import io.lathewatch.agent.signal.stream.NoiseMeter;
import io.lathewatch.agent.signal.stream.SampleClock;
import io.lathewatch.drivers.force.ChannelMap;
import io.lathewatch.drivers.force.StreamFormat;

/**
 * The work on every frame of one unbroken stream: map it and sum it into ticks. The filter runs on
 * those means, for what it passes is far slower than a tick.
 */
final class FrameLoop {
  private static final int MOST_FRAMES = AxisMapper.MOST_FRAMES;

  /** Of the ticks' rate: the filter must stay below half of it. */
  private static final double MOST_CUTOFF_SHARE = 0.4;

  private final SampleClock clock;
  private final Cadence cadence;
  private final AxisMapper mapper;
  private final Butterworth filter;
  private final NoiseMeter noise;
  private final WildFrames wild;
  private final Detectors detectors;
  private final double[][] raw = new double[3][MOST_FRAMES];
  private final double[][] means;
  private final double[][] lastFrames;
  private final double frameShare;
  private final double[] tickSum = new double[3];
  private final double[] stepMean = new double[3];
  private final double[] lastRaw = new double[3];
  private int ticksInStep;
  private int leftInTick;
  private int leftInStep;
  private boolean tickWhole = true;
  private boolean started;
  private int blindTicks;

  FrameLoop(
      CheckInputs inputs, StreamFormat format, ChannelMap map, KnownAir knownAir, CutSigns signs) {
    clock = inputs.clock();
    cadence = Cadence.of(format.sampleRateHz());
    mapper = new AxisMapper(map, format.channels().size());
    double tickHz = 1 / cadence.tickS();
    double cutoffHz = Math.min(inputs.settings().cutoffHz(), MOST_CUTOFF_SHARE * tickHz);
    filter = new Butterworth(inputs.settings().filterOrder(), cutoffHz, tickHz);
    detectors = new Detectors(inputs, cadence, mapper.channels(), knownAir, signs, filter.delayS());
    means = new double[3][cadence.stepTicks()];
    lastFrames = new double[3][cadence.stepTicks()];
    frameShare = 1.0 / cadence.tickFrames();
    noise = new NoiseMeter(cadence);
    wild = new WildFrames(inputs, cadence);
    leftInTick = cadence.tickFrames();
    leftInStep = cadence.stepFrames();
  }

  /** The most frames that the next {@link #take} may bring. None passes the end of a step. */
  int room() {
    return Math.min(leftInStep, MOST_FRAMES);
  }

  void take(float[] samples, int firstFrame, int count) {
    if (mapper.mapInRange(samples, firstFrame, count, raw)) {
      process(count);
      return;
    }
    for (int done = 0; done < count; ) {
      int part = Math.min(count - done, leftInTick);
      tickWhole &= mapper.mapAny(samples, firstFrame + done, part, raw);
      process(part);
      done += part;
    }
  }

  /** Bridges a short gap with the last value. */
  void hold(long count) {
    for (long left = count; left > 0; ) {
      int part = (int) Math.min(left, leftInTick);
      for (int axis = 0; axis < 3; axis++) {
        tickSum[axis] += part * lastRaw[axis];
      }
      tickWhole = false;
      advance(part, false);
      left -= part;
    }
  }

  /** Whether the last frame taken was the last of a step. */
  boolean betweenSteps() {
    return leftInStep == cadence.stepFrames();
  }

  /** For how long every tick has lacked values. */
  double blindS() {
    return blindTicks * cadence.tickS();
  }

  boolean falseStart() {
    return wild.falseStart();
  }

  Detectors detectors() {
    return detectors;
  }

  private void process(int count) {
    wild.screen(raw, count);
    if (!started) {
      start();
    }
    int trip = detectors.overload().scan(raw, count);
    if (trip >= 0) {
      detectors.overload().announce();
    }

    detectors.chatter().take(raw, count);
    for (int from = 0; from < count; ) {
      int to = Math.min(count, from + leftInTick);
      if (trip >= from && trip < to) {
        detectors.overload().trip(raw, trip, clock.afterS(trip - from + 1));
      }
      sum(from, to);
      advance(to - from, true);
      from = to;
    }
  }

  private void start() {
    started = true;
    for (int axis = 0; axis < 3; axis++) {
      filter.settleAt(axis, raw[axis][0]);
      noise.startAt(axis, raw[axis][0]);
    }
    detectors.startAt(raw[0][0], raw[1][0], raw[2][0]);
  }

  /** Each sum runs in frame order, so that its rounding does not depend on the blocks. */
  private void sum(int from, int to) {
    double[] fcs = raw[0];
    double[] ffs = raw[1];
    double[] fps = raw[2];
    double fc = tickSum[0];
    double ff = tickSum[1];
    double fp = tickSum[2];
    for (int i = from; i < to; i++) {
      fc += fcs[i];
      ff += ffs[i];
      fp += fps[i];
    }
    tickSum[0] = fc;
    tickSum[1] = ff;
    tickSum[2] = fp;
    lastRaw[0] = fcs[to - 1];
    lastRaw[1] = ffs[to - 1];
    lastRaw[2] = fps[to - 1];
  }

  private void advance(int frames, boolean sampled) {
    clock.advance(frames);
    leftInTick -= frames;
    leftInStep -= frames;
    if (leftInTick == 0) {
      endTick();
    }
    if (leftInStep == 0) {
      endStep(sampled);
    }
  }

  private void endTick() {
    for (int axis = 0; axis < 3; axis++) {
      means[axis][ticksInStep] = tickSum[axis] * frameShare;
      lastFrames[axis][ticksInStep] = lastRaw[axis];
      tickSum[axis] = 0;
    }
    int tick = ticksInStep++;
    blindTicks = tickWhole ? 0 : blindTicks + 1;
    detectors.tick(means[0][tick], means[1][tick], means[2][tick], lastRaw, tickWhole);
    tickWhole = true;
    leftInTick = cadence.tickFrames();
  }

  /** One frame in each tick is enough for the scatter: aliasing moves power, and keeps it. */
  private void endStep(boolean sampled) {
    int ticks = ticksInStep;
    ticksInStep = 0;
    double noiseSquare = noise.meanSquare(means);
    filter.filter(means, means, ticks);
    double squares = 0;
    for (int axis = 0; axis < 3; axis++) {
      double sumN = 0;
      for (int tick = 0; tick < ticks; tick++) {
        double offN = lastFrames[axis][tick] - means[axis][tick];
        sumN += means[axis][tick];
        squares += offN * offN;
      }
      stepMean[axis] = sumN / ticks;
    }
    detectors.step(stepMean, squares / ticks, noiseSquare, sampled);
    leftInStep = cadence.stepFrames();
  }
}
