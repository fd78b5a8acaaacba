package io.lathewatch.agent.cnc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.agent.cli.Cli;
import io.lathewatch.agent.demo.DemoMachine;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.Json;
import io.lathewatch.agent.journal.JournalEntry;
import io.lathewatch.agent.journal.JournalQuery;
import io.lathewatch.agent.journal.JournalReader;
import io.lathewatch.testkit.Await;
import io.lathewatch.testkit.Loopback;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** {@code lathewatch run} as a process of its own. */
final class AgentProcess implements AutoCloseable {
  private final Process process;
  private final Path folder;

  AgentProcess(Path config) throws IOException {
    folder = config.getParent();
    process =
        Cli.process(List.of(), "run", config)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("agent.txt").toFile())
            .start();
    try {
      Await.until(
          "the agent is up", () -> output().contains("Operator page") || !process.isAlive());
      assertThat(process.isAlive()).as(this::output).isTrue();
    } catch (AssertionError e) {
      kill();
      throw e;
    }
  }

  /** The demo's machine file with another control. */
  static Path configure(Path folder, int forcePort, String cncTable, UnaryOperator<String> change)
      throws IOException {
    String demo = DemoMachine.shipped().withPorts(forcePort, 4840, Loopback.freePort()).text();
    String text =
        demo.substring(0, demo.indexOf("[cnc]"))
            + "[cnc]\n"
            + cncTable
            + "\n"
            + demo.substring(demo.indexOf("[offsets]"));
    return Files.writeString(folder.resolve("lathe.toml"), change.apply(text));
  }

  <T extends Event> List<T> journal(Class<T> type) {
    try (JournalReader journal = JournalReader.open(folder.resolve("lathewatch-data"))) {
      return journal.after(0, JournalQuery.ALL, JournalReader.MOST_ENTRIES).stream()
          .map(JournalEntry::event)
          .filter(type::isInstance)
          .map(type::cast)
          .toList();
    }
  }

  /** As the page does. Gives the answer's text. */
  String post(String route, Map<String, Object> fields) throws IOException, InterruptedException {
    URI page = URI.create(output().replaceFirst("(?s).*Operator page: (\\S+).*", "$1"));
    String token = Files.readString(folder.resolve("lathewatch-data/operator-token")).strip();
    HttpRequest request =
        HttpRequest.newBuilder(page.resolve("/api/v1/" + route))
            .header("Authorization", "Bearer " + token)
            .POST(HttpRequest.BodyPublishers.ofString(Json.write(fields)))
            .build();
    return HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString()).body();
  }

  String output() {
    try {
      return new String(Files.readAllBytes(folder.resolve("agent.txt")), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    kill();
  }
}
