package io.lathewatch.agent.quality;

import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.agent.api.AgentApi;
import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.daemon.Daemon;
import io.lathewatch.agent.daemon.DaemonOptions;
import io.lathewatch.agent.demo.DemoMachine;
import io.lathewatch.agent.event.Json;
import io.lathewatch.agent.service.DaemonThreads;
import io.lathewatch.agent.web.WebServer;
import io.lathewatch.simulator.Job;
import io.lathewatch.simulator.LatheListener;
import io.lathewatch.simulator.LatheServer;
import io.lathewatch.simulator.VirtualLathe;
import io.lathewatch.testkit.Await;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;

/** The whole agent beside a virtual lathe that bores parts on demand, and probes none. */
final class Cell implements AutoCloseable {
  static final String FEATURE = "Bearing seat";

  final Path config;
  final Path data;
  private final List<LatheListener.TrueBore> bores = new CopyOnWriteArrayList<>();
  private final HttpClient http = HttpClient.newHttpClient();
  private final VirtualLathe lathe;
  private final LatheServer server;
  private volatile int wanted;
  private Daemon daemon;

  /** The tables are added to the demo's machine file. */
  Cell(Path folder, String tables) throws IOException {
    this(
        folder,
        UnaryOperator.identity(),
        "[[feature]]\nname = '%s'\ntool = 1\nlimits_mm = [49.9, 50.1]\n".formatted(FEATURE)
            + tables);
  }

  /** The demo's machine file is edited, and the tables, with the features, are added to it. */
  Cell(Path folder, UnaryOperator<String> edit, String tables) throws IOException {
    lathe =
        new VirtualLathe(Job.reference().withGauging(Job.Gauging.NEVER), 1000, 1, this::finished);
    lathe.pause(true);
    server = new LatheServer(lathe, 0, 0);
    String text =
        DemoMachine.shipped().withPorts(server.bridgePort(), server.opcUaPort(), 0).text();
    config = Files.writeString(folder.resolve("machine.toml"), edit.apply(text) + "\n" + tables);
    data = MachineFile.read(config).dataFolder();
    start();
    DaemonThreads.named("lathe").newThread(() -> server.run(10, () -> false)).start();
  }

  private void finished(LatheListener.TrueBore bore) {
    lathe.pause(bores.size() + 1 >= wanted);
    bores.add(bore);
  }

  void start() {
    MachineFile machine = MachineFile.read(config);
    daemon =
        Daemon.start(
            machine, new DaemonOptions("test", () -> machine, entry -> {}, true, null, null));
  }

  void stop() {
    daemon.close();
  }

  AgentApi api() {
    return daemon.api();
  }

  WebServer web() {
    return daemon.web().orElseThrow();
  }

  /** Gives the number of the first. */
  int bore(int parts) {
    Await.until(
        "the agent is ready",
        () ->
            api().status().cnc().state().equals("ok")
                && api().status().sensor().state().equals("ok"));
    int first = wanted + 1;
    wanted += parts;
    lathe.pause(false);
    Await.until(
        "bore " + wanted + " is finished",
        () ->
            bores.size() == wanted
                && api().status().bores().stream()
                    .anyMatch(bore -> bore.number() == wanted && bore.state().equals("finished")));
    return first;
  }

  /** As a gauge would show it. */
  String trueMm(int bore) {
    return String.format(Locale.ROOT, "%.4f", Job.TARGET_MM + bores.get(bore - 1).errorUm() / 1000);
  }

  JsonNode get(String route) {
    return send(route, HttpRequest.Builder::GET);
  }

  /** Each name is followed by its value. */
  JsonNode post(String route, Object... fields) {
    Map<Object, Object> body = new HashMap<>(Map.of("who", "inspector"));
    for (int i = 0; i < fields.length; i += 2) {
      body.put(fields[i], fields[i + 1]);
    }
    return send(
        route, request -> request.POST(HttpRequest.BodyPublishers.ofString(Json.write(body))));
  }

  private JsonNode send(String route, UnaryOperator<HttpRequest.Builder> method) {
    try {
      String token = Files.readString(data.resolve("operator-token")).strip();
      HttpRequest.Builder request =
          HttpRequest.newBuilder(web().address().resolve("api/v1/" + route))
              .header("Authorization", "Bearer " + token);
      return Json.MAPPER.readTree(
          http.send(method.apply(request).build(), HttpResponse.BodyHandlers.ofString()).body());
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  /** What the record says of the part's first bore. */
  JsonNode sizing(int part) {
    return get("parts/" + part).at("/bores/0/sizing");
  }

  @Override
  public void close() throws IOException {
    daemon.close();
    server.close();
  }
}
