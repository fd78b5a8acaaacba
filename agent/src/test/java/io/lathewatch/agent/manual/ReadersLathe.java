package io.lathewatch.agent.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.agent.cli.Cli;
import io.lathewatch.agent.config.AgentPlace;
import io.lathewatch.agent.demo.DemoMachine;
import io.lathewatch.agent.web.ApiClient;
import io.lathewatch.simulator.Job;
import io.lathewatch.simulator.LatheListener;
import io.lathewatch.simulator.LatheServer;
import io.lathewatch.simulator.VirtualLathe;
import io.lathewatch.testkit.Await;
import io.lathewatch.testkit.Checkout;
import io.lathewatch.testkit.Loopback;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What the manual's reader has: a folder with lathe.toml and the shipped config, and a running
 * agent that has bored a part. All ports are free ones on loopback.
 */
final class ReadersLathe implements AutoCloseable {
  private static final String MACHINE_FILE = "lathe.toml";
  private static final List<String> RUN = List.of("run", MACHINE_FILE);
  private static final Pattern IS_UP = Pattern.compile("Operator page|Virtual lathe");

  private final Path folder;
  private final Path data;
  private final Path logs;
  private final ServerSocket sensor = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
  private final int pagePort = Loopback.freePort();
  private final List<LatheListener.TrueBore> bores = new ArrayList<>();
  private final LatheServer lathe =
      new LatheServer(new VirtualLathe(Job.reference(), 1000, 1, bores::add), 0, 0);
  private final Map<List<String>, Cli> demos = new HashMap<>();
  private final List<Process> processes = new ArrayList<>();
  private final CommandHost host;

  ReadersLathe(Path scratch) throws IOException {
    folder = Files.createDirectory(scratch.resolve("reader"));
    data = scratch.resolve("data");
    logs = Files.createDirectory(scratch.resolve("logs"));
    host = new CommandHost(folder);
    new Thread(() -> Samples.serveLoad(sensor), "sensor").start();
  }

  /** Starts the agent as the manual does, and makes the part that the manual's examples name. */
  void makePart() throws IOException {
    openPage();
    start(RUN);
    ApiClient api = AgentPlace.of(data).client();
    api.post("/api/v1/parts", Map.of("serial", "SN-0412", "order", "PO-2291", "who", "reader"));
    long endNs = System.nanoTime() + Duration.ofMinutes(2).toNanos();
    lathe.run(10, () -> !bores.isEmpty() || System.nanoTime() - endNs > 0);
    assertThat(bores).as(log(0)).isNotEmpty();
    Await.until("the part has its record", () -> !api.get("/api/v1/parts").get("parts").isEmpty());
  }

  /** Takes away what the last page's commands have left. */
  void openPage() throws IOException {
    try (Stream<Path> left = Files.walk(folder)) {
      for (Path file : left.skip(1).sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
    for (Path shipped : ManualPage.filesIn("config").toList()) {
      Path copy = folder.resolve(Checkout.file("").relativize(shipped));
      Files.createDirectories(copy.getParent());
      Files.copy(shipped, copy);
    }
    Files.createSymbolicLink(folder.resolve("lathe-data"), data);
    writeMachineFile(lathe.bridgePort());
  }

  Cli lathewatch(List<String> shown) throws Exception {
    List<String> words = new ArrayList<>(shown);
    String command = words.get(0);
    words.replaceAll(word -> word.matches("\\d+:\\p{XDigit}+…") ? seal() : word);
    giveSamples(words);
    if (command.equals("init")) {
      Files.delete(folder.resolve(MACHINE_FILE));
    } else if (command.equals("record") || words.contains("--connect")) {
      assertThat(words).as("Only this file's devices are the test's own").contains(MACHINE_FILE);
      writeMachineFile(sensor.getLocalPort());
    }
    try {
      return switch (command) {
        case "record" ->
            host.run(words.contains("--seconds") ? words : with(words, "--seconds", "88"));
        case "demo" -> demo(words);
        case "simulate" -> startAndStop(with(words, "--bridge-port", "0", "--opcua-port", "0"));
        case "run" -> run(words);
        default -> host.run(words);
      };
    } finally {
      writeMachineFile(lathe.bridgePort());
    }
  }

  /** Any other program. The examples' bore becomes the one that was made here. */
  Cli shell(String line) throws Exception {
    String script =
        "curl() { command curl --fail-with-body --noproxy '*' \"$@\"; }\n"
            + line.replace(":8470", ":" + pagePort).replaceAll("\"bore\": \\d+", "\"bore\": 1");
    Process process =
        new ProcessBuilder("sh", "-c", script)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    process.getOutputStream().close();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Cli(process.waitFor(), "", said);
  }

  /** Gives the exit code of the agent, which has run beside all the other commands. */
  int stopAgent() throws InterruptedException {
    processes.get(0).destroy();
    return processes.get(0).waitFor();
  }

  @Override
  public void close() throws IOException {
    processes.forEach(process -> process.destroyForcibly().onExit().join());
    host.close();
    sensor.close();
    lathe.close();
  }

  private void writeMachineFile(int sensorPort) throws IOException {
    DemoMachine machine =
        DemoMachine.shipped()
            .withPorts(sensorPort, lathe.opcUaPort(), pagePort)
            .with("sampling_ms = 20", "sampling_ms = 200")
            .withMaterial("410")
            .withDataFolder(data);
    String more =
        """
        [[tool]]
        number = 3
        operation = "parting"
        material = "C45"
        width_mm = 3

        [[feature]]
        name = "Bearing seat"
        tool = 1
        size = "50 H7"
        """;
    Files.writeString(folder.resolve(MACHINE_FILE), machine.text() + more);
  }

  /** A bare file name is the reader's own file, unless an earlier command has written it. */
  private void giveSamples(List<String> words) throws IOException {
    for (int place = 1; place < words.size(); place++) {
      if (words.get(place).matches("[\\w-]+\\.[a-z]+")) {
        Path file = folder.resolve(words.get(place));
        Optional<String> sample = Samples.contentOf(words, place);
        if (sample.isPresent() && !Files.exists(file)) {
          Files.writeString(file, sample.get());
        }
      }
    }
  }

  private String seal() {
    return Cli.run("verify", data, "--json").json().get("seal").asText();
  }

  /** Each ends after its first part, even one that would run until Ctrl-C. */
  private Cli demo(List<String> words) throws Exception {
    if (words.contains("--hand-gauge")) {
      return startAndStop(with(words, "--port", "0"));
    }
    if (words.contains("--in-process")) {
      return host.run(with(words, "--bores", "1"));
    }
    if (!demos.containsKey(words)) {
      demos.put(words, host.run(with(words, "--port", "0", "--bores", "1", "--speed", "15")));
    }
    return demos.get(words);
  }

  /** The reader's own agent is running already, and {@link #stopAgent} gives its exit code. */
  private Cli run(List<String> words) throws Exception {
    if (words.equals(RUN)) {
      return new Cli(processes.get(0).isAlive() ? 0 : 1, "", log(0));
    }
    assertThat(words)
        .as("Only the virtual lathe's agents are run")
        .anyMatch(word -> word.startsWith("config/machines/"));
    Path file = folder.resolve(words.get(1));
    DemoMachine shipped = new DemoMachine(Files.readString(Checkout.file(words.get(1))));
    Files.writeString(
        file,
        shipped.withPorts(sensor.getLocalPort(), lathe.opcUaPort(), Loopback.freePort()).text());
    return startAndStop(words);
  }

  /** A process of its own, since only a signal ends it. */
  private Cli startAndStop(List<String> words) throws Exception {
    Process process = start(words);
    process.destroy();
    return new Cli(process.waitFor(), "", log(processes.size() - 1));
  }

  /** The words with each of these flags set to the value after it. */
  private static List<String> with(List<String> words, String... flagsAndValues) {
    List<String> changed = new ArrayList<>(words);
    for (int i = 0; i < flagsAndValues.length; i += 2) {
      int place = changed.indexOf(flagsAndValues[i]);
      if (place < 0) {
        changed.addAll(List.of(flagsAndValues[i], flagsAndValues[i + 1]));
      } else {
        changed.set(place + 1, flagsAndValues[i + 1]);
      }
    }
    return changed;
  }

  private Process start(List<String> words) throws IOException {
    int number = processes.size();
    Process process =
        Cli.process(List.of(), words.toArray())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(logs.resolve(number + ".log").toFile())
            .start();
    processes.add(process);
    Await.until(words + " is up", () -> IS_UP.matcher(log(number)).find() || !process.isAlive());
    return process;
  }

  private String log(int number) {
    try {
      return new String(Files.readAllBytes(logs.resolve(number + ".log")), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
