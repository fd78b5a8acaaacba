package io.lathewatch.agent.sensor;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.agent.config.devices.SensorSettings;
import io.lathewatch.agent.config.toml.TomlFile;
import io.lathewatch.agent.event.AlarmKind;
import io.lathewatch.agent.event.Finding;
import io.lathewatch.agent.signal.SignalChain;
import io.lathewatch.agent.signal.cut.CutSummary;
import io.lathewatch.agent.signal.cut.SignalListener;
import io.lathewatch.agent.signal.cut.Window;
import io.lathewatch.agent.signal.stream.SignalSettings;
import io.lathewatch.drivers.force.ForceSource;
import io.lathewatch.drivers.force.FrameSink;
import io.lathewatch.drivers.force.StreamFormat;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.testkit.Await;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** A [sensor] table at work: its source feeds the signal chain, and the test reads the results. */
final class Rig implements FrameSink, SignalListener, AutoCloseable {
  final List<CutSummary> cuts = new CopyOnWriteArrayList<>();
  final List<Finding> findings = new CopyOnWriteArrayList<>();
  final Map<String, Finding> standing = new ConcurrentHashMap<>();
  final Player player;
  final SignalChain chain;

  private final ForceSource source;
  private final Thread thread;
  private volatile float[] lastFrame = {};
  private volatile long blocks;
  private int width;

  Rig(Peer peer, Path folder, String moreKeys) {
    String keys =
        peer.keys() + Player.AXES + (moreKeys.contains("silence_s") ? "" : "silence_s = 120\n");
    SensorSettings settings =
        TomlFile.parse("sensor", keys + moreKeys, folder, SensorSettings::read);
    player = new Player(peer);
    chain = new SignalChain(SignalSettings.DEFAULT, settings.mapping(), this);
    source = settings.open(folder);
    thread = new Thread(() -> source.run(this), "source");
    thread.start();
  }

  /** Sends this load until frames arrive. */
  void connect(Forces load) {
    long before = blocks;
    Await.until(
        "frames arrive",
        () -> {
          player.block(load);
          LockSupport.parkNanos(40_000_000);
          return blocks > before;
        });
    play(load, 0.1);
  }

  /**
   * Returns once the chain has taken the last frame. It sends a second at a time, since an OPC UA
   * server keeps only two.
   */
  void play(Forces load, double seconds) {
    for (double leftS = seconds; leftS > 0; leftS--) {
      player.play(load, Math.min(1, leftS));
      float[] sent = player.lastFrame();
      Await.until("the last frame arrives", () -> same(sent, lastFrame));
    }
  }

  /** Air, a cut of 3 s, and air. */
  CutSummary cut() {
    int before = cuts.size();
    play(Forces.ZERO, 1.5);
    play(Player.CUT, 3);
    play(Forces.ZERO, 1.5);
    assertThat(cuts).hasSize(before + 1);
    return cuts.get(before);
  }

  /** Sends this load, at no more than five times its own pace, until the condition holds. */
  void playUntil(Forces load, String what, BooleanSupplier condition) {
    Await.until(
        what,
        () -> {
          player.block(load);
          LockSupport.parkNanos(10_000_000);
          return condition.getAsBoolean();
        });
  }

  long blocks() {
    return blocks;
  }

  boolean stands(String evidence) {
    return standing.values().stream().anyMatch(finding -> finding.evidence().contains(evidence));
  }

  @Override
  public void close() throws InterruptedException {
    source.close();
    thread.join(60_000);
    assertThat(thread.isAlive()).as("the source still runs").isFalse();
  }

  @Override
  public void opened(StreamFormat format) {
    width = format.channels().size();
    chain.opened(format);
  }

  @Override
  public void frames(long firstIndex, float[] samples, int frameCount) {
    chain.frames(firstIndex, samples, frameCount);
    source.cutting(chain.cutting());
    blocks++;
    lastFrame = Arrays.copyOfRange(samples, (frameCount - 1) * width, frameCount * width);
  }

  @Override
  public void interrupted(String reason) {
    chain.interrupted(reason);
  }

  @Override
  public void spoiled(String reason) {
    chain.spoiled(reason);
  }

  @Override
  public void ended() {
    chain.ended();
  }

  @Override
  public void found(Finding finding) {
    findings.add(finding);
    standing.put(finding.cause(), finding);
  }

  @Override
  public void cleared(AlarmKind kind, String cause) {
    standing.remove(cause);
  }

  @Override
  public void cutEnded(CutSummary cut) {
    cuts.add(cut);
  }

  @Override
  public void traced(double timeS, double fcN, double ffN, double fpN) {}

  @Override
  public void cutStarted(double timeS) {}

  @Override
  public void window(Window window) {}

  private static boolean same(float[] sent, float[] got) {
    return sent.length == got.length
        && IntStream.range(0, got.length)
            .allMatch(i -> Math.abs(got[i] - sent[i]) <= 2e-6 * Math.abs(sent[i]));
  }
}
