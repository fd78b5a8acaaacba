package io.lathewatch.agent.sensor;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.lathewatch.agent.config.devices.SensorSettings;
import io.lathewatch.agent.config.toml.TomlFile;
import io.lathewatch.drivers.force.ForceSource;
import io.lathewatch.drivers.force.FrameSink;
import io.lathewatch.drivers.force.StreamFormat;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.testkit.Await;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** From the wire to the sink, a block allocates nothing. */
class AllocationTest {
  private static final int BLOCKS = 2000;
  // The smallest object takes 16 bytes. A read that times out on a busy machine makes an exception.
  private static final long LIMIT_BYTES = 16L * BLOCKS;

  @TempDir Path folder;

  /** Notes what its caller has allocated up to each block. */
  private static final class Meter implements FrameSink {
    private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private volatile long bytes;
    private volatile long frames;

    @Override
    public void frames(long firstIndex, float[] samples, int frameCount) {
      bytes = threads.getCurrentThreadAllocatedBytes();
      frames += frameCount;
    }

    @Override
    public void opened(StreamFormat format) {}

    @Override
    public void interrupted(String reason) {}

    @Override
    public void spoiled(String reason) {}

    @Override
    public void ended() {}
  }

  @ParameterizedTest
  @ValueSource(strings = {"bridge", "labamp", "serial-text", "serial-binary"})
  void allocatesNothingForABlock(String kind) throws Exception {
    try (Peer peer = peer(kind)) {
      peer.start();
      String keys = peer.keys() + Player.AXES + "silence_s = 120";
      ForceSource source =
          TomlFile.parse("sensor", keys, folder, SensorSettings::read).open(folder);
      Meter meter = new Meter();
      Thread thread = new Thread(() -> source.run(meter), "source");
      thread.start();
      try (source) {
        assertThat(leastOfThreeRounds(new Player(peer), meter)).isLessThan(LIMIT_BYTES);
      }
      thread.join();
    }
  }

  private Peer peer(String kind) {
    return switch (kind) {
      case "bridge" -> new BridgePeer();
      case "labamp" -> new LabAmpStandIn();
      default -> new SerialPeer(folder, kind.endsWith("binary"));
    };
  }

  private static long leastOfThreeRounds(Player player, Meter meter) {
    Await.until(
        "frames arrive",
        () -> {
          player.block(Forces.ZERO);
          return meter.frames > 0;
        });
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 3 && least >= LIMIT_BYTES; round++) {
      long bytes = meter.bytes;
      long goal = meter.frames + 100L * BLOCKS;
      player.play(Forces.ZERO, 0.1 * BLOCKS);
      Await.until("all frames arrive", () -> meter.frames >= goal);
      least = Math.min(least, meter.bytes - bytes);
    }
    return least;
  }
}
