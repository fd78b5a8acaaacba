package io.lathewatch.agent.sensor;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.agent.cli.Cli;
import io.lathewatch.agent.setup.Commissioning;
import io.lathewatch.agent.setup.dialogue.Dialogue;
import io.lathewatch.agent.setup.dialogue.Terminal;
import io.lathewatch.agent.setup.session.Cues;
import io.lathewatch.mechanics.Forces;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tomlj.Toml;
import org.tomlj.TomlTable;

/** The first steps of {@code setup} on each kind of sensor that the virtual lathe does not play. */
class SensorSetupTest {
  @TempDir Path folder;
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();

  @Test
  void aLabAmp() throws IOException {
    LabAmpStandIn peer = new LabAmpStandIn(6250);
    setUp(
        peer,
        keys -> "labamp|5167A|127.0.0.1:%d||9257B|-7.5 -7.5 -3.7".formatted(keys.getLong("port")));
  }

  @Test
  void anOpcUaServer() throws IOException {
    setUp(
        new OpcUaPeer(folder, true),
        keys ->
            "opcua|%s|||urn:forces|x, y, z|yes|1000|N|other|5000".formatted(keys.getString("url")));
  }

  @Test
  void aSerialLine() throws IOException {
    setUp(
        new SerialPeer(folder, false),
        keys ->
            "serial|%s|||time_us, Fx, Fy, Fz|1000|N|other|5000"
                .formatted(keys.getString("device")));
  }

  /** The answers are parted by bars. */
  private void setUp(Peer peer, Function<TomlTable, String> answers) throws IOException {
    try (peer) {
      peer.start();
      Player player = new Player(peer);
      timer.scheduleAtFixedRate(
          () -> player.block(Forces.ZERO),
          0,
          Math.round(1000 * peer.blockFrames() / peer.rateHz()),
          TimeUnit.MILLISECONDS);
      Path file = folder.resolve("lathe.toml");
      String typed = "Lathe|mm|0|" + answers.apply(Toml.parse(peer.keys())) + "|quit";
      StringWriter shown = new StringWriter();
      PrintWriter out = new PrintWriter(shown);
      Terminal person = new Terminal(new StringReader(typed.replace('|', '\n')), out);

      Commissioning.Result result =
          new Commissioning(new Dialogue(person, out), new Cues(0)).run(file, null, null);

      assertThat(result.openSteps()).as(shown.toString()).startsWith("axes");
      Files.writeString(file, Files.readString(file) + Player.AXES);
      JsonNode heard = Cli.run("check", file, "--connect", "--json").json().path("sensor");
      // The player's noise, which a wrong scale would stretch.
      double noiseN =
          heard
              .path("channels")
              .valueStream()
              .filter(channel -> channel.path("name").asText().matches("Fz|z|Sensor-[5-8]"))
              .mapToDouble(channel -> Math.abs(channel.path("noise_n").asDouble()))
              .max()
              .orElseThrow();
      assertThat(noiseN).as(heard.toString()).isBetween(0.07, 0.12);
    } finally {
      timer.shutdownNow();
    }
  }
}
