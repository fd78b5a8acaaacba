package io.lathewatch.simulator;

import io.lathewatch.drivers.force.StreamFormat;
import io.lathewatch.simulator.physics.Steel;
import io.lathewatch.simulator.shop.Effect;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The lathe with a program that asks for offsets. */
public final class VirtualLathe implements Lathe {
  public static final double STEP_S = 0.01;
  public static final double DEFAULT_RATE_HZ = 5000;

  private static final double KEYWAY_SHARE = 0.08;

  private final NcMemory nc;
  private final Set<Fault> due = ConcurrentHashMap.newKeySet();
  private final DoubleAdder shifts = new DoubleAdder();
  private final LatheListener listener;
  private final BoringProgram program;
  private final Dynamometer dynamometer;
  private final StreamFormat format;
  private final float[] samples;
  private final double keywayShare;
  private long index;
  private double muteS;
  private double waitedS;
  private boolean inPass;

  /** The rate must be a multiple of 100 Hz. */
  public VirtualLathe(Job job, double rateHz, long seed, LatheListener listener) {
    this(job, rateHz, seed, listener, new NcMemory(), random -> new Dynamometer(rateHz, random));
  }

  /** On a control and a sensor that may have been in use already. */
  VirtualLathe(
      Job job,
      double rateHz,
      long seed,
      LatheListener listener,
      NcMemory nc,
      Function<SplittableRandom, Dynamometer> sensor) {
    this.nc = nc;
    this.listener = listener;
    SplittableRandom seeds = new SplittableRandom(seed);
    program = new BoringProgram(job, nc, seed, seeds, listener);
    keywayShare = job.shop().has(Effect.KEYWAY) ? KEYWAY_SHARE : 0;
    dynamometer = sensor.apply(seeds.split());
    format = dynamometer.format();
    samples = new float[3 * (int) Math.round(rateHz * STEP_S)];
  }

  @Override
  public StreamFormat format() {
    return format;
  }

  @Override
  public NcMemory memory() {
    return nc;
  }

  @Override
  public void inject(Fault fault) {
    due.add(fault);
  }

  /** Presses reset on the control. */
  public void reset() {
    program.reset("reset");
  }

  /** Switches the control off and on. It forgets its parameters, and so its request numbers. */
  public void powerCycle() {
    reset();
    nc.clear();
  }

  /** Calls another tool, with a bar just like the first. The program carries on with it. */
  public void changeTool(int tool) {
    nc.tool = tool;
  }

  @Override
  public void pause(boolean betweenParts) {
    program.pause(betweenParts);
  }

  /** From any thread: the diameter that the last pass left; 0 before the first. */
  public double lastCutMm() {
    return program.lastCutMm();
  }

  /** Turns the feed override, which counts from the next pass. */
  public void override(double percent) {
    nc.overridePercent = percent;
  }

  /** Puts another steel in the chuck from the next pass on, and tells nobody. */
  public void loadSteel(Steel steel) {
    program.loadSteel(steel);
  }

  /**
   * From any thread. Moves the tip so that bores come out larger by this much, and tells nobody.
   */
  public void shiftTool(double diameterUm) {
    shifts.add(diameterUm);
  }

  @Override
  public boolean waiting() {
    return program.waiting();
  }

  @Override
  public double waitedS() {
    return waitedS;
  }

  /** Takes the blocks of a stream. */
  public interface Blocks {
    void frames(long firstIndex, float[] samples, int frameCount);
  }

  @Override
  public void step(double speed, Blocks sink) {
    program.edge().shiftUm += shifts.sumThenReset();
    FeedMove move = program.move();
    if (inPass != (move != null)) {
      inPass = move != null;
      dynamometer.show(null);
    }
    due.removeIf(fault -> stage(fault, move));
    int frameCount = samples.length / 3;
    dynamometer.sample(
        program.advance(STEP_S, STEP_S / speed),
        program.loads().advance(STEP_S),
        new Dynamometer.Revolution(
            nc.spindleRpm, move == null ? 0 : move.runout(), move == null ? 0 : keywayShare),
        samples,
        frameCount);
    if (muteS > 0) {
      muteS -= STEP_S / speed;
    } else {
      sink.frames(index, samples, frameCount);
    }
    index += frameCount;
    waitedS = waiting() ? waitedS + STEP_S : 0;
  }

  private boolean stage(Fault fault, @Nullable FeedMove move) {
    switch (fault) {
      case MISSING_PART -> program.forgetNextPart();
      case WEAR -> program.edge().vbUm += 100;
      case SILENCE -> muteS = 5;
      case KNOCK -> {
        if (move != null) {
          return false;
        }
        dynamometer.show(fault);
      }
      default -> {
        if (move == null || !move.midCut()) {
          return false;
        }
        stageInCut(fault, move);
      }
    }
    listener.staged(fault);
    return true;
  }

  private void stageInCut(Fault fault, FeedMove move) {
    switch (fault) {
      case FEED_HOLD -> move.hold(1.5);
      case GAP -> muteS = 0.05;
      default -> {
        program.edge().broken |= fault == Fault.BREAKAGE || fault == Fault.COLLISION;
        dynamometer.show(fault);
      }
    }
  }
}
