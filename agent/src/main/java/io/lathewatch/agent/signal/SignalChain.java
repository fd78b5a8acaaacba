package io.lathewatch.agent.signal;

import io.lathewatch.agent.signal.check.Check;
import io.lathewatch.agent.signal.check.CheckInputs;
import io.lathewatch.agent.signal.check.Reports;
import io.lathewatch.agent.signal.cut.CutDetector;
import io.lathewatch.agent.signal.cut.CutSigns;
import io.lathewatch.agent.signal.cut.SignalListener;
import io.lathewatch.agent.signal.cut.zero.KnownAir;
import io.lathewatch.agent.signal.stream.ActiveTool;
import io.lathewatch.agent.signal.stream.Capture;
import io.lathewatch.agent.signal.stream.MachineMotion;
import io.lathewatch.agent.signal.stream.RawHistory;
import io.lathewatch.agent.signal.stream.SampleClock;
import io.lathewatch.agent.signal.stream.SignalSettings;
import io.lathewatch.agent.signal.stream.ToolSignal;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.cnc.CncState;
import io.lathewatch.drivers.force.ChannelMap;
import io.lathewatch.drivers.force.ChannelMapping;
import io.lathewatch.drivers.force.FrameSink;
import io.lathewatch.drivers.force.StreamFormat;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns a stream of raw frames into cuts, windows and findings. What it reports does not depend on
 * how the stream is split into blocks. One thread calls it; only {@link #cutting} is for others.
 */
public final class SignalChain implements FrameSink {
  private static final double LEAST_RATE_HZ = 1;
  private static final double MOST_RATE_HZ = 2e6;

  /** A shorter hole is bridged. After a longer one, the zero must be found again. */
  private static final double BRIDGED_S = 2;

  /** Before there is a zero, hardly any hole is. */
  private static final double BRIDGED_AT_START_S = 0.005;

  /** A rate that a source measures from time stamps differs by up to this at each connection. */
  private static final double SAME_RATE_SHARE = 0.01;

  /** A stream that comes back further ahead than this has started a new count. */
  private static final double SAME_COUNT_S = 3600;

  /** After a break in a cut, the tool counts as cutting until a cut ends, or for this long. */
  private static final double STILL_CUTTING_S = 30;

  private record Binding(StreamFormat format, ChannelMap map, RawHistory raw) {}

  private final ChannelMapping mapping;
  private final CheckInputs inputs;
  private final SampleClock clock = new SampleClock();
  private final Reports reports;
  private final KnownAir knownAir;
  private final CutSigns signs;
  private @Nullable Binding binding;
  private @Nullable FrameLoop loop;
  private boolean open;
  private String toldReason = "";
  private double toldS;
  private boolean reopened;
  private boolean counting;
  private long nextIndex;
  private long frames;
  private long framesLost;
  private long gaps;
  private double stillCuttingUntilS;
  private volatile boolean cutting;

  public SignalChain(SignalSettings settings, ChannelMapping mapping, SignalListener listener) {
    this.mapping = mapping;
    ActiveTool tool = new ActiveTool(settings);
    knownAir = new KnownAir(settings);
    signs = new CutSigns(settings, tool);
    reports = new Reports(listener, clock);
    inputs =
        new CheckInputs(
            settings,
            clock,
            new MachineMotion(clock),
            tool,
            reports,
            new InToolAxes(listener, tool));
  }

  @Override
  public void opened(StreamFormat format) {
    if (loop != null) {
      reports.seen(Check.INTERRUPTED);
    }
    stop(false);
    try {
      bind(format);
      open = true;
      reopened = frames > 0;
      reports.clear(Check.MAPPING);
    } catch (BadInputException e) {
      reports.raise(Check.MAPPING, String.valueOf(e.getMessage()));
      reports.clear(Check.INTERRUPTED);
    }
  }

  @Override
  public void frames(long firstIndex, float[] samples, int frameCount) {
    Binding bound = binding;
    if (!open || bound == null) {
      return;
    }
    try {
      follow(firstIndex, bound);
      nextIndex = firstIndex + frameCount;
      frames += frameCount;
      for (int done = 0; done < frameCount; ) {
        done += take(bound, samples, done, frameCount - done);
      }
    } catch (RuntimeException e) {
      abandon(e);
      throw e;
    }
  }

  @Override
  public void interrupted(String reason) {
    if (reports.seen(Check.INTERRUPTED) || open || !reason.equals(toldReason)) {
      toldReason = reason;
      reports.raise(Check.INTERRUPTED, "No signal: " + sentence(reason));
    }
    stop(false);
  }

  @Override
  public void spoiled(String reason) {
    // Two faults may take turns with each block.
    boolean changed = !reason.equals(toldReason) && clock.nowS() - toldS >= 1;
    if (reports.seen(Check.SPOILED) || changed) {
      toldReason = reason;
      toldS = clock.nowS();
      reports.raise(Check.SPOILED, "The device reports a fault: " + sentence(reason));
    }
  }

  @Override
  public void ended() {
    stop(true);
    cutting = false;
  }

  /** The CNC's latest state, or {@link CncState#UNKNOWN} once the link is lost. */
  public void control(CncState state) {
    inputs.motion().update(state);
    if (!state.equals(CncState.UNKNOWN)) {
      tool(state.tool());
    }
  }

  /** Each tool's settings by its number. Any other tool has those of the machine. */
  public void tools(Map<Integer, ToolSignal> tools) {
    inputs.tool().equip(tools);
  }

  /** Names the tool in use where no CNC does. */
  public void tool(int number) {
    inputs.tool().select(number);
  }

  /** The NC program has asked for an offset, which it does with the tool in air. */
  public void requested() {
    inputs.motion().requested();
  }

  /**
   * Hands over the raw seconds around now, on the chain's thread, once they are there or the stream
   * stops. Nothing comes if no frame has arrived yet, or if 16 captures are waiting already.
   */
  public void capture(Consumer<Capture> taker) {
    if (binding != null && !binding.raw().isEmpty()) {
      binding.raw().request(clock.nowS(), taker);
      if (!open) {
        binding.raw().deliverAll();
      }
    }
  }

  /** Seconds of signal since the first frame, gaps included. */
  public double timeS() {
    return clock.nowS();
  }

  public long frames() {
    return frames;
  }

  public long framesLost() {
    return framesLost;
  }

  /** The breaks in the stream, also those whose length is unknown. */
  public long gaps() {
    return gaps;
  }

  public boolean streaming() {
    return open;
  }

  /** Until it has, what looks like no force may be a cut that began with the stream. */
  public boolean hasSeenAir() {
    return loop != null && !loop.detectors().detector().onFirstLevel();
  }

  /** 0 until a stream has been opened. */
  public double sampleRateHz() {
    return clock.rateHz();
  }

  /** True from the first contact on, and whenever the tool may be in the cut. For any thread. */
  public boolean cutting() {
    return cutting;
  }

  private void bind(StreamFormat format) {
    double rateHz = format.sampleRateHz();
    if (!(rateHz >= LEAST_RATE_HZ && rateHz <= MOST_RATE_HZ)) {
      throw new BadInputException(
          "The stream's rate is " + Reports.figure(rateHz) + " Hz; it must be from 1 Hz to 2 MHz.");
    }
    ChannelMap map = mapping.bind(format);
    double oldRateHz = clock.rateHz();

    if (oldRateHz > 0 && Math.abs(rateHz / oldRateHz - 1) > SAME_RATE_SHARE) {
      reports.raise(
          Check.CHANGED_RATE,
          "The sample rate changed from "
              + Reports.figure(oldRateHz)
              + " to "
              + Reports.figure(rateHz)
              + " Hz.");
    }
    clock.runAt(rateHz);
    inputs.tool().sensedBy(map);
    if (binding != null && binding.raw().holds(format)) {
      binding = new Binding(format, map, binding.raw());
    } else {
      binding = new Binding(format, map, new RawHistory(format, inputs.settings()));
      counting = false;
    }
  }

  /** Compares a block's index with the one expected. */
  private void follow(long firstIndex, Binding bound) {
    long lost = counting ? firstIndex - nextIndex : 0;
    counting = true;
    if (reopened) {
      reopened = false;
      skip(lost > 0 && lost < SAME_COUNT_S * clock.rateHz() ? lost : 0, bound);
      reports.seen(Check.INTERRUPTED);
    } else if (lost != 0) {
      if (reports.seen(Check.GAP)) {
        reports.raise(Check.GAP, describeGap(lost));
      }
      skip(Math.max(0, lost), bound);
    }
    reports.clear(Check.INTERRUPTED);
  }

  private String describeGap(long lost) {
    return lost < 0
        ? "The sample index went back by " + -lost + "."
        : "Lost "
            + lost
            + (lost == 1 ? " frame, " : " frames, ")
            + Reports.figure(1000.0 * lost / clock.rateHz())
            + " ms of signal.";
  }

  private void skip(long lost, Binding bound) {
    gaps++;
    framesLost += lost;
    bound.raw().skip(lost);
    if (loop != null && lost > 0 && lost <= BRIDGED_S * clock.rateHz()) {
      loop.hold(lost);
    } else {
      stopLoop(false);
      clock.advance(lost);
    }
    if (reports.stands(Check.GAP) || loop != null) {
      reports.seen(Check.GAP);
    }
  }

  private int take(Binding bound, float[] samples, int firstFrame, int available) {
    if (loop == null) {
      loop = new FrameLoop(inputs, bound.format(), bound.map(), knownAir, signs);
    }
    FrameLoop running = loop;
    int count = Math.min(available, running.room());
    bound.raw().add(samples, firstFrame, count);
    running.take(samples, firstFrame, count);
    if (running.betweenSteps()) {
      afterStep(running);
      bound.raw().deliverDue(clock.nowS());
    }
    return count;
  }

  private void afterStep(FrameLoop running) {
    CutDetector detector = running.detectors().detector();
    if (detector.anyCut()) {
      stillCuttingUntilS = 0;
    }
    stillCuttingUntilS = Math.min(stillCuttingUntilS, clock.nowS() + STILL_CUTTING_S);
    cutting =
        detector.mayBeCutting()
            || (clock.nowS() < stillCuttingUntilS && (!detector.zeroed() || detector.offZero()));
    // A stand-in for missing values must not become the zero.
    if (running.blindS() > (detector.zeroed() ? BRIDGED_S : BRIDGED_AT_START_S)
        || running.falseStart()) {
      stopLoop(false);
    } else if (running.detectors().padded()) {
      stopLoop(true);
    }
  }

  private void stop(boolean ended) {
    open = false;
    stopLoop(ended);
    if (binding != null) {
      binding.raw().deliverAll();
    }
  }

  private void stopLoop(boolean ended) {
    FrameLoop stopping = loop;
    loop = null;
    if (stopping != null) {
      if (stopping.detectors().detector().touching()) {
        stillCuttingUntilS = Double.POSITIVE_INFINITY;
      }
      stopping.detectors().stop(ended);
    }
  }

  /** A listener has thrown in the middle of a step: the rest of the block is lost, like a gap. */
  private void abandon(RuntimeException cause) {
    reports.seen(Check.GAP);
    try {
      stopLoop(false);
    } catch (RuntimeException again) {
      cause.addSuppressed(new IllegalStateException("Closing the cut failed too: " + again));
    }
  }

  private static String sentence(String reason) {
    return reason.endsWith(".") ? reason : reason + ".";
  }
}
