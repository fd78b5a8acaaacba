package io.lathewatch.agent.daemon;

import io.lathewatch.agent.alarm.Reactions;
import io.lathewatch.agent.core.Outputs;
import io.lathewatch.agent.core.Supervisor;
import io.lathewatch.agent.core.Wiring;
import io.lathewatch.agent.core.settings.Setup;
import io.lathewatch.agent.event.AlarmKind;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.EventSink;
import io.lathewatch.agent.event.SavedState;
import io.lathewatch.agent.pipeline.Pipeline;
import io.lathewatch.agent.signal.stream.SignalSettings;
import io.lathewatch.drivers.bridge.BridgeDecoder;
import io.lathewatch.drivers.bridge.BridgeWriter;
import io.lathewatch.drivers.force.Channel;
import io.lathewatch.drivers.force.ChannelMap;
import io.lathewatch.drivers.force.StreamFormat;
import io.lathewatch.drivers.live.Decoder;
import io.lathewatch.drivers.relay.Relay;
import io.lathewatch.drivers.relay.RelayOutput;
import io.lathewatch.drivers.relay.StopOutput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleUnaryOperator;
import org.slf4j.LoggerFactory;

/**
 * Plays made-up cuts and faults through a core, a pipeline and a relay of its own, so that the way
 * from a block to a stop is compiled before the first real cut. It touches nothing outside itself.
 */
final class WarmUp {
  private static final int RATE_HZ = 12_800;
  private static final int MOST_BLOCK_FRAMES = 128;
  private static final int PASS_FRAMES = 4 * RATE_HZ;
  private static final int ROUNDS = 2;
  private static final int CHANNELS = 8;
  private static final int QUIET_MS = 50;
  private static final int MOST_WAITS = 20;
  private static final AtomicBoolean DONE = new AtomicBoolean();
  private static final List<DoubleUnaryOperator> GAINS =
      List.of(
          timeS -> 1,
          timeS -> 1 + 0.6 * Math.min(1, timeS / 2) * Math.sin(2000 * timeS),
          timeS -> timeS < 2.5 ? 1 : timeS < 2.503 ? 2.5 : 0.3,
          timeS -> timeS > 2.5 && timeS < 2.55 ? 1e5 : 1);

  private WarmUp() {}

  /** Takes up to 2 s, and nothing after the first time. */
  static void once(SignalSettings settings) {
    if (!DONE.getAndSet(true)) {
      run(settings);
      awaitCompiler();
    }
  }

  /** Returns the kinds of alarm that it has been through. */
  static Set<AlarmKind> run(SignalSettings settings) {
    Dummy dummy = new Dummy();
    Setup setup = new Setup(List.of(), List.of(), null, Reactions.DEFAULT);
    Supervisor core =
        new Supervisor(
            setup,
            new Wiring(
                settings,
                WarmUp::map,
                SavedState.NONE,
                dummy,
                null,
                Runnable::run,
                Runnable::run,
                dummy));
    List<float[]> passes = GAINS.stream().map(gain -> pass(20 * settings.minCutN(), gain)).toList();
    try (Pipeline pipeline = new Pipeline(core.frames(), Pipeline.Mode.RECORDING, WarmUp::failed)) {
      BridgeWriter bridge = new BridgeWriter(into(new BridgeDecoder(pipeline)));
      bridge.hello(new StreamFormat(Collections.nCopies(CHANNELS, new Channel("F", "N")), RATE_HZ));
      for (int pass = 0; pass < ROUNDS * passes.size(); pass++) {
        play(passes.get(pass % passes.size()), (long) pass * PASS_FRAMES, bridge);
        pipeline.offer(() -> tidy(core));
      }
    } catch (IOException e) {
      failed(e);
    } finally {
      dummy.relay.close();
    }
    return Set.copyOf(dummy.kinds);
  }

  private static void tidy(Supervisor core) {
    core.tick(0);
    core.snapshot();
    core.alarms().standing().forEach(alarm -> core.alarms().acknowledge(alarm.id(), "agent"));
  }

  /** While it compiles, Java keeps two cores busy, and a stop would wait for one. */
  private static void awaitCompiler() {
    for (int wait = 0; wait < MOST_WAITS; wait++) {
      long beforeMs = cpuMs();
      LockSupport.parkNanos(QUIET_MS * 1_000_000L);
      if (cpuMs() - beforeMs <= QUIET_MS / 5) {
        return;
      }
    }
  }

  private static long cpuMs() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO).toMillis();
  }

  /** As on a dynamometer: two channels each for two forces, and four for the third. */
  private static ChannelMap map(StreamFormat format) {
    List<ChannelMap.Input> inputs = new ArrayList<>();
    for (int i = 0; i < CHANNELS; i++) {
      double limitN = i % 2 == 0 ? 1e8 : Double.POSITIVE_INFINITY;
      inputs.add(
          new ChannelMap.Input(
              i,
              format.channels().get(i),
              i >= 4 ? 0.25 : 0,
              i / 2 == 0 ? 0.5 : 0,
              i / 2 == 1 ? 0.5 : 0,
              -limitN,
              limitN));
    }
    return new ChannelMap(inputs);
  }

  private static OutputStream into(Decoder decoder) {
    return new ByteArrayOutputStream() {
      @Override
      public void flush() throws IOException {
        decoder.accept(buf, count);
        reset();
      }
    };
  }

  private static void play(float[] pass, long firstIndex, BridgeWriter bridge) throws IOException {
    SplittableRandom lengths = new SplittableRandom(1);
    float[] block = new float[CHANNELS * MOST_BLOCK_FRAMES];
    for (int frame = 0; frame < PASS_FRAMES; ) {
      int count = Math.min(1 + lengths.nextInt(MOST_BLOCK_FRAMES), PASS_FRAMES - frame);
      System.arraycopy(pass, CHANNELS * frame, block, 0, CHANNELS * count);
      bridge.block(firstIndex + frame, block, count);
      frame += count;
    }
  }

  private static float[] pass(double levelN, DoubleUnaryOperator gain) {
    SplittableRandom noise = new SplittableRandom(1);
    float[] samples = new float[CHANNELS * PASS_FRAMES];
    for (int frame = 0; frame < PASS_FRAMES; frame++) {
      double timeS = (double) frame / RATE_HZ;
      double share = Math.max(0, Math.min(1, 10 * Math.min(timeS - 0.7, 3.3 - timeS)));
      double forceN = levelN * share * gain.applyAsDouble(timeS);
      for (int i = 0; i < CHANNELS; i++) {
        samples[CHANNELS * frame + i] =
            (float) (forceN + (0.002 * levelN + 0.05 * forceN) * noise.nextDouble());
      }
    }
    return samples;
  }

  private static void failed(Throwable failure) {
    LoggerFactory.getLogger(WarmUp.class).warn("The warm-up failed", failure);
  }

  /** Stands in for the journal and for a relay's port. */
  private static final class Dummy implements EventSink, Outputs, Relay.Contact {
    private final Set<AlarmKind> kinds = ConcurrentHashMap.newKeySet();
    private final StopOutput relay = RelayOutput.start(stop -> this);

    @Override
    public void emit(Event event) {
      if (event instanceof Event.AlarmRaised raised) {
        kinds.add(raised.alarm().kind());
      }
    }

    @Override
    public void save(String key, Object state) {}

    @Override
    public void stop(boolean on) {
      relay.set(on);
    }

    @Override
    public void set(boolean stop) {}

    @Override
    public boolean stopWithoutWaiting() {
      return true;
    }

    @Override
    public void close() {}
  }
}
