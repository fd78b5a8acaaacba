package io.lathewatch.agent.sensor;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.agent.config.devices.RelaySettings;
import io.lathewatch.agent.config.toml.TomlFile;
import io.lathewatch.drivers.relay.Relay;
import io.lathewatch.drivers.relay.RelayOutput;
import io.lathewatch.drivers.relay.StopOutput;
import io.lathewatch.testkit.Await;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A relay board on a pty. Here the bytes for stop and run are the letters S and R. */
class RelayTest {
  @TempDir Path folder;

  @Test
  void leavesTheRelayAloneUntilToldAndThenRepeatsItsState() throws Exception {
    try (Pty board = new Pty(link());
        StopOutput relay = relay("stop_bytes = '53'\nrun_bytes = '0x52'")) {
      Thread.sleep(200);
      assertThat(board.device().output()).isEmpty();
      relay.set(true);
      board.device().awaitOutput("SSS");
      relay.set(false);
      board.device().awaitOutput("R");

      assertThat(board.device().output()).matches("S+R+");
      assertThat(relay.fault()).isEmpty();
    }
  }

  @Test
  void sendsAStopThatIsReleasedAtOnce() throws Exception {
    try (Pty board = new Pty(link());
        StopOutput relay = relay("stop_bytes = '53'\nrun_bytes = '52'")) {
      relay.set(false);
      board.device().awaitOutput("R");
      relay.set(true);
      relay.set(false);

      board.device().awaitOutput("SR");
    }
  }

  @Test
  void reportsALostPortAndStopsAsSoonAsItIsBack() throws Exception {
    try (StopOutput relay = relay("stop_bytes = '53'\nrun_bytes = '52'")) {
      try (Pty board = new Pty(link())) {
        relay.set(false);
        board.device().awaitOutput("R");
      }
      Await.until("the loss is seen", () -> relay.fault().isPresent());
      relay.set(true);
      try (Pty board = new Pty(link())) {
        Await.until("the fault clears", () -> relay.fault().isEmpty());
        board.device().awaitOutput("S");
        assertThat(board.device().output()).doesNotContain("R");
      }
    }
  }

  @Test
  void reportsAPortThatHasNoHandshakeLines() throws Exception {
    try (Pty unused = new Pty(link());
        StopOutput relay = relay("switch_by = 'dtr'\nstop_level = 'low'")) {
      relay.set(true);
      Await.until("the fault is seen", () -> relay.fault().isPresent());

      assertThat(relay.fault().orElseThrow()).contains("DTR cannot be set");
    }
  }

  @Test
  void hasTheLinesDroppedAtACrashAlsoWhereAnEarlierProgramAskedOtherwise() throws Exception {
    try (Pty unused = new Pty(link());
        StopOutput relay = relay("switch_by = 'dtr'\nstop_level = 'low'")) {
      stty("-hupcl");
      relay.set(true);
      Await.until("the port was opened", () -> relay.fault().isPresent());
      assertThat(stty("-a")).contains(" hupcl");
    }
  }

  @Test
  void aStuckPortNeverHoldsUpTheCaller() throws Exception {
    Semaphore sending = new Semaphore(0);
    Semaphore freed = new Semaphore(0);
    Relay.Contact stuck =
        new Relay.Contact() {
          @Override
          public void set(boolean stop) {
            sending.release();
            freed.acquireUninterruptibly();
          }

          @Override
          public boolean stopWithoutWaiting() {
            throw new AssertionError("The port is in use.");
          }

          @Override
          public void close() {}
        };
    try (StopOutput relay = RelayOutput.start(stop -> stuck)) {
      relay.set(false);
      sending.acquire();
      relay.set(true);
      assertThat(sending.availablePermits()).isZero();
      freed.release(1000);
      Await.until("the stop follows", () -> sending.availablePermits() > 0);
    }
  }

  private String stty(String argument) throws IOException {
    Process stty = new ProcessBuilder("stty", "-F", link().toString(), argument).start();
    return new String(stty.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }

  private Path link() {
    return folder.resolve("ttyRelay");
  }

  private StopOutput relay(String keys) {
    return TomlFile.parse(
            "relay", "device = '" + link() + "'\n" + keys, folder, RelaySettings::read)
        .open();
  }
}
