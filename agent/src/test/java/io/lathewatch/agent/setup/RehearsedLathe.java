package io.lathewatch.agent.setup;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.agent.cli.Cli;
import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.setup.dialogue.Dialogue;
import io.lathewatch.agent.setup.dialogue.Terminal;
import io.lathewatch.agent.setup.session.Cues;
import io.lathewatch.simulator.RehearsalLathe;
import io.lathewatch.simulator.rehearsal.RehearsalServer;
import io.lathewatch.testkit.Checkout;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A virtual lathe to set up, and the shipped answers fitted to it. */
final class RehearsedLathe implements AutoCloseable {
  private static final double SPEED = 10;

  final Path file;
  final RehearsalServer server;
  private final Path folder;

  RehearsedLathe(Path folder) throws IOException {
    this.folder = folder;
    file = folder.resolve("lathe.toml");
    server = new RehearsalServer(new RehearsalLathe(1, bore -> {}, line -> {}), 0, 0, 0, 1);
    Thread thread = new Thread(() -> server.devices().run(SPEED, () -> false));
    thread.setDaemon(true);
    thread.start();
  }

  /**
   * With no test cuts, weight or relay, which take long. Each pair is a text and its replacement.
   */
  Cli answer(List<String> flags, String... changes) throws IOException {
    String answers =
        Files.readString(Checkout.file("config/setup/answers.toml"))
            .replace(":7410", ":" + server.devices().bridgePort())
            .replace(":4840", ":" + server.devices().opcUaPort())
            .replace("FINGERPRINT", server.sheets().get("certificate").replaceAll(".* |\\.", ""))
            .replace("mass = 5", "test = false")
            .replaceFirst("(?s)\\[\\[cuts]].*?\\n\\n", "")
            .replaceFirst("(?s)type = \"program\".*?\\n\\n", "type = \"none\"\n");
    for (int i = 0; i < changes.length; i += 2) {
      assertThat(answers).contains(changes[i]);
      answers = answers.replace(changes[i], changes[i + 1]);
    }
    Path script = Files.writeString(folder.resolve("answers.toml"), answers);
    return Cli.run(
        Stream.concat(
                Stream.of("setup", file, "--rehearse", server.cuePort(), "--answers", script),
                flags.stream())
            .toArray());
  }

  /** Types the lines, and then the input ends. Gives what the terminal showed. */
  String type(String step, String... lines) {
    StringWriter shown = new StringWriter();
    PrintWriter out = new PrintWriter(shown);
    Terminal person = new Terminal(new StringReader(String.join("\n", lines) + "\n"), out);
    new Commissioning(new Dialogue(person, out), new Cues(server.cuePort())).run(file, step, null);
    return shown.toString().replaceAll("\\s+", " ");
  }

  MachineFile machine() {
    return MachineFile.read(file);
  }

  boolean armed() throws IOException {
    return Files.readString(file).contains("armed = true");
  }

  @Override
  public void close() throws IOException {
    server.close();
  }
}
