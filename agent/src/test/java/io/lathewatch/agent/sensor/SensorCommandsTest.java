package io.lathewatch.agent.sensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.agent.cli.Cli;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.testkit.Await;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code check --connect} and {@code record}, on a peer that streams by itself. */
class SensorCommandsTest {
  @TempDir Path folder;

  private final BridgePeer bridge = new BridgePeer();
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();

  @BeforeEach
  void start() throws IOException {
    bridge.start();
  }

  @AfterEach
  void stop() {
    timer.shutdownNow();
    bridge.close();
  }

  @Test
  void checkShowsLevelNoiseAndTheDirectionOfAPush() throws IOException {
    stream(block -> block >= 10 && block < 20 ? new Forces(0, 0, 40) : Forces.ZERO);
    JsonNode sensor =
        Cli.run("check", config(bridge, ""), "--connect", "--json").json().path("sensor");

    assertThat(sensor.path("sample_rate_hz").asDouble()).isEqualTo(1000);
    assertThat(sensor.at("/channels/2/name").asText()).isEqualTo("Fz");
    assertThat(sensor.at("/channels/2/level").asDouble()).isCloseTo(30, within(0.05));
    assertThat(sensor.at("/channels/2/noise_n").asDouble()).isCloseTo(0.1, within(0.02));
    assertThat(sensor.at("/push/fp_n").asDouble()).isCloseTo(40, within(0.2));
    assertThat(sensor.required("warnings")).isEmpty();
    assertThat(sensor.at("/push/fc_n").asDouble()).isCloseTo(0, within(0.2));
  }

  @ParameterizedTest
  @CsvSource({
    "1e5, 0, The weight holds",
    "100, 1, The weight fades",
    "1.6, 1, The weight fades",
    "0.3, 1, gone within 3 s"
  })
  void aDeadWeightShowsATimeConstantOf(double seconds, int exit, String finding)
      throws IOException {
    Path config = config(bridge, "");
    CompletableFuture<Cli> check =
        CompletableFuture.supplyAsync(() -> Cli.run("check", config, "--connect", "--dead-weight"));
    Await.until("it listens", () -> bridge.port().connections() > 0);
    Player player = new Player(bridge);
    for (double timeS = -4; timeS < 27; timeS += bridge.blockFrames() / bridge.rateHz()) {
      double handN = timeS < 1 ? 30 : 0;
      player.block(new Forces(timeS < 0 ? 0 : (49 + handN) * Math.exp(-timeS / seconds), 0, 0));
    }

    assertThat(check.join().out()).contains(finding);
    assertThat(check.join().exit()).isEqualTo(exit);
  }

  @Test
  void checkDoesNotCallNegativeForcesOk() throws IOException {
    stream(block -> block >= 10 && block < 20 ? new Forces(420, -180, -20) : Forces.ZERO);
    Cli check = Cli.run("check", config(bridge, ""), "--connect");
    assertThat(check.out())
        .containsPattern("WARNING: .* negative: ff -1[78]\\d N\\.")
        .contains("Signs NOT confirmed")
        .doesNotContain("OK.");
  }

  @Test
  void checkFailsOnAClippedChannel() throws IOException {
    stream(block -> Player.CUT);
    Cli check =
        Cli.run("check", config(bridge, "clip_raw = [-400, 400]"), "--connect", "--seconds", 1);

    assertThat(check.exit()).isEqualTo(1);
    assertThat(check.out()).contains("FAILED: Fz clipped in").doesNotContain("Fx clipped");
  }

  @Test
  void checkListsTheChannelsWhereTheConfigNamesOthers() throws IOException {
    stream(block -> Forces.ZERO);
    Cli check = Cli.run("check", config(bridge, "channels = ['a', 'b', 'c']"), "--connect");

    assertThat(check.exit()).isEqualTo(1);
    assertThat(check.out()).contains("no channel named a. Its channels are Fx, Fy, Fz");
  }

  @Test
  void checkDoesNotSwitchAnAmplifier() throws IOException {
    try (LabAmpStandIn labAmp = new LabAmpStandIn()) {
      labAmp.mode = "RESET";
      labAmp.start();
      Player player = new Player(labAmp);
      timer.scheduleWithFixedDelay(
          () -> {
            if (Collections.frequency(labAmp.calls, "$/operationMode/get") > 1) {
              player.block(Forces.ZERO);
            }
          },
          0,
          10,
          TimeUnit.MILLISECONDS);
      Cli check = Cli.run("check", config(labAmp, ""), "--connect", "--seconds", 1);

      assertThat(check.out()).contains("FAILED: the amplifier is in reset");
      assertThat(labAmp.mode).isEqualTo("RESET");
    }
  }

  @Test
  void refusesAnEndlessLineUnderASmallHeap() throws IOException {
    SerialPeer peer = new SerialPeer(folder, false);
    try (Pty pty = new Pty(folder.resolve("ttyForces"));
        Child check =
            new Child(Cli.process(List.of("-Xmx128m"), "check", config(peer, ""), "--connect"))) {
      timer.scheduleWithFixedDelay(
          () -> write(pty, "7".repeat(1000)), 0, 10, TimeUnit.MILLISECONDS);

      Await.until("it refuses", () -> check.output().contains("limit of 2048 bytes"));
      assertThat(check.awaitExit()).isEqualTo(1);
    }
  }

  @Test
  void refusesAFrameOfFourGigabytesUnderASmallHeap() throws IOException {
    try (LabAmpStandIn labAmp = new LabAmpStandIn()) {
      labAmp.start();
      try (Child check =
          new Child(Cli.process(List.of("-Xmx128m"), "check", config(labAmp, ""), "--connect"))) {
        Await.until("it streams", labAmp::streaming);
        labAmp.write(HexFormat.of().parseHex("01000100ffffffff0000000001000100"));

        Await.until("it refuses", () -> check.output().contains("outside the limits"));
        assertThat(check.awaitExit()).isEqualTo(1);
      }
    }
  }

  @Test
  void recordWritesAFileThatReplayReadsWithNoFlags() throws IOException {
    stream(block -> block >= 20 && block < 50 ? Player.CUT : Forces.ZERO);
    Path file = folder.resolve("trial.csv");
    JsonNode recorded =
        Cli.run("record", config(bridge, ""), "--out", file, "--seconds", 6.95, "--json").json();
    JsonNode replayed = Cli.run("replay", file, "--json").json();

    assertThat(recorded.path("frames").asLong()).isEqualTo(6950);
    assertThat(replayed.path("frames").asLong()).isEqualTo(6950);
    assertThat(replayed.path("cuts")).hasSize(1);
    assertThat(replayed.at("/cuts/0/fc_n").asDouble()).isCloseTo(Player.CUT.fcN(), within(0.4));
    assertThat(replayed.at("/cuts/0/ff_n").asDouble()).isCloseTo(Player.CUT.ffN(), within(0.2));
  }

  @Test
  void recordFinishesItsFileWhenItIsStopped() throws IOException {
    stream(block -> Forces.ZERO);
    Path file = folder.resolve("open-ended.csv");
    try (Child record =
        new Child(Cli.process(List.of(), "record", config(bridge, ""), "--out", file))) {
      record.awaitOutput("Recording 3 channels at 1000.0 Hz");
      record.terminate();

      assertThat(record.awaitExit()).isZero();
      assertThat(Files.readAllLines(file)).hasSizeGreaterThan(100);
    }
  }

  @Test
  void recordKeepsAnOlderFile() throws IOException {
    Path file = Files.writeString(folder.resolve("old.csv"), "old");
    Cli refused = Cli.run("record", config(bridge, ""), "--out", file);
    Cli silent = Cli.run("record", config(bridge, ""), "--out", file, "--force", "--wait", 0.2);

    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains("--force");
    assertThat(silent.exit()).isEqualTo(1);
    assertThat(silent.err()).contains("No signal came for 0.2 s");
    assertThat(file).hasContent("old");
  }

  /** From the first connection on, sends a block of 0.1 s every 5 ms. */
  private void stream(IntFunction<Forces> loadOfBlock) {
    Player player = new Player(bridge);
    AtomicInteger block = new AtomicInteger();
    timer.scheduleWithFixedDelay(
        () -> {
          if (bridge.port().connections() > 0) {
            player.block(loadOfBlock.apply(block.getAndIncrement()));
          }
        },
        0,
        5,
        TimeUnit.MILLISECONDS);
  }

  private Path config(Peer peer, String more) throws IOException {
    String text = "version = 1\n[sensor]\nsilence_s = 120\n" + peer.keys() + Player.AXES + more;
    return Files.writeString(folder.resolve("lathe.toml"), text);
  }

  private static void write(Pty pty, String text) {
    try {
      pty.device().write(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
