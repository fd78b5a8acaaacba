package io.lathewatch.simulator;

import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.force.Channel;
import io.lathewatch.drivers.force.StreamFormat;
import io.lathewatch.simulator.physics.Load;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A lathe that is being set up. It stands still until somebody loads its tool by hand or makes a
 * cut, and runs the loaded part program once an agent's heartbeat comes. Safe from any thread.
 */
public final class RehearsalLathe implements Lathe {
  public static final double N_PER_V = 500;
  private static final double GAUGE_SIGMA_MM = 0.001;

  /** Before a hand gauge, the spindle stops this long after the pass. */
  private static final double RETRACT_S = 1;

  /** What is done to the tool, by the seconds since it began: a cut if the spindle turns. */
  public record Handling(double seconds, double rpm, DoubleFunction<Load> load) {
    public static final Handling NONE = new Handling(0, 0, atS -> Load.NONE);
  }

  private final NcMemory nc = new NcMemory();
  private final long seed;
  private final LatheListener listener;
  private final Consumer<String> screen;
  private final Random gauge;
  private final Dynamometer dynamometer;
  private final float[] samples =
      new float[3 * (int) Math.round(VirtualLathe.DEFAULT_RATE_HZ * VirtualLathe.STEP_S)];
  private final float[] volts = new float[samples.length];

  private Handling handling = Handling.NONE;
  private double handledS;
  private @Nullable LoadedPrograms programs;
  private @Nullable VirtualLathe running;
  private boolean firstPart = true;
  private boolean stoppedForGauge;
  private double stoppedRpm;
  private boolean feedHeld;
  private long index;

  public RehearsalLathe(long seed, LatheListener listener, Consumer<String> screen) {
    this.seed = seed;
    this.listener = listener;
    this.screen = screen;
    gauge = new Random(seed);
    dynamometer = new Dynamometer(VirtualLathe.DEFAULT_RATE_HZ, new SplittableRandom(seed));
  }

  /** The dynamometer sits otherwise than in the other jobs: Fx is Fp, Fy is minus Fc, Fz is Ff. */
  @Override
  public StreamFormat format() {
    return new StreamFormat(
        Stream.of("Fx", "Fy", "Fz").map(name -> new Channel(name, "V")).toList(),
        VirtualLathe.DEFAULT_RATE_HZ);
  }

  @Override
  public NcMemory memory() {
    return nc;
  }

  /** Any part program is reset first. */
  public synchronized void handle(Handling next) {
    reset();
    handling = next;
    handledS = 0;
  }

  public synchronized void load(LoadedPrograms loaded) {
    reset();
    programs = loaded;
    loaded.runSettings(nc);
  }

  private void reset() {
    running = null;
    stoppedForGauge = false;
    nc.running = false;
    nc.feedMmMin = 0;
    nc.set(NcMemory.SECTION, 0);
    nc.set(NcMemory.HEARTBEAT, 0);
  }

  /** Gives what a dial gauge on the tool shows, away from the axis. */
  public synchronized String airCut() {
    if (programs == null) {
      throw new BadInputException("No programs are loaded.");
    }
    reset();
    return length(programs.runAirCut(nc) * nc.mmPerUnit());
  }

  public synchronized void cycleStart() {
    nc.spindleRpm = stoppedForGauge ? stoppedRpm : nc.spindleRpm;
    stoppedForGauge = false;
    if (running == null && programs != null) {
      screen.accept("Cycle Start: BORE.MPF runs.");
      running =
          new VirtualLathe(
              programs.job(nc),
              VirtualLathe.DEFAULT_RATE_HZ,
              seed,
              listener,
              nc,
              unused -> dynamometer);
    }
  }

  public synchronized void holdFeed(boolean held) {
    if (held && !feedHeld && running != null && nc.running) {
      running.reset();
    }
    feedHeld = held;
  }

  public synchronized boolean feedHeld() {
    return feedHeld;
  }

  @Override
  public synchronized void step(double speed, VirtualLathe.Blocks sink) {
    if (running == null && nc.get(NcMemory.HEARTBEAT) != 0) {
      cycleStart();
    }
    VirtualLathe lathe = running;
    if (lathe == null || stoppedForGauge || feedHeld) {
      standBy(sink);
      return;
    }
    int pass = nc.whole(NcMemory.SECTION);
    lathe.step(speed, (unused, block, frames) -> send(block, sink));
    if (pass != 0
        && nc.whole(NcMemory.SECTION) == 0
        && nc.running
        && Objects.requireNonNull(programs).gaugesByHand()) {
      gaugeByHand(pass, lathe.lastCutMm() + GAUGE_SIGMA_MM * gauge.nextGaussian());
    }
  }

  private void gaugeByHand(int pass, double readingMm) {
    boolean last = pass == nc.whole(NcMemory.PASSES);
    if (firstPart) {
      stoppedForGauge = true;
      handledS = 0;
      stoppedRpm = nc.spindleRpm;
      screen.accept(
          "Pass %d gauges %s. Enter that on the page, then press Enter here for Cycle Start."
              .formatted(pass, length(readingMm)));
    } else if (last) {
      screen.accept(
          "If the page asks for a gauge: this bore gauges %s.".formatted(length(readingMm)));
    }
    firstPart &= !last;
  }

  private String length(double mm) {
    return String.format(
        Locale.ROOT, nc.mmPerUnit() == 1 ? "%.4f mm" : "%.5f in", mm / nc.mmPerUnit());
  }

  private void standBy(VirtualLathe.Blocks sink) {
    handledS += VirtualLathe.STEP_S;
    Handling now = handledS < handling.seconds() ? handling : Handling.NONE;
    Load load = now.load().apply(handledS);
    boolean cuts = now.rpm() > 0;
    if (running == null) {
      nc.spindleRpm = now.rpm();
    } else if (stoppedForGauge && handledS > RETRACT_S) {
      nc.spindleRpm = 0;
    }
    dynamometer.sample(
        cuts ? load : Load.NONE,
        cuts ? Load.NONE : load,
        new Dynamometer.Revolution(now.rpm(), 0, 0),
        samples,
        samples.length / 3);
    send(samples, sink);
  }

  private void send(float[] newtons, VirtualLathe.Blocks sink) {
    for (int i = 0; i < volts.length; i += 3) {
      volts[i] = (float) (newtons[i + 1] / N_PER_V);
      volts[i + 1] = (float) (-newtons[i + 2] / N_PER_V);
      volts[i + 2] = (float) (-newtons[i] / N_PER_V);
    }
    sink.frames(index, volts, volts.length / 3);
    index += volts.length / 3;
  }

  /** While it waits for a person, the signal runs on at the pace that was asked for. */
  @Override
  public synchronized boolean waiting() {
    return running != null && running.waiting();
  }

  @Override
  public synchronized double waitedS() {
    return running == null ? 0 : running.waitedS();
  }

  /** It is ignored until a part program runs, as is {@link #pause}. */
  @Override
  public synchronized void inject(Fault fault) {
    if (running != null) {
      running.inject(fault);
    }
  }

  @Override
  public synchronized void pause(boolean betweenParts) {
    if (running != null) {
      running.pause(betweenParts);
    }
  }
}
