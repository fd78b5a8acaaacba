package io.lathewatch.bench.soak;

import io.lathewatch.agent.cli.Lathewatch;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The real {@code lathewatch run} in a process of its own, and what it has printed. */
final class RunProcess implements AutoCloseable {
  private static final Pattern REPORT =
      Pattern.compile("^#(\\d+) (.*)\\R", Pattern.MULTILINE | Pattern.UNIX_LINES);
  private static final Duration DEADLINE = Duration.ofMinutes(2);

  private final Path output;
  private final Process process;

  RunProcess(Path config) throws IOException {
    output = config.resolveSibling("run.out");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command =
        new ArrayList<>(
            List.of(java, "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData"));
    command.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            Lathewatch.class.getName(),
            "run",
            config.toString()));
    process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
  }

  /** Fails if the agent ends first, as it would on a journal that does not open. */
  void await(String words) throws IOException, InterruptedException {
    long endNs = System.nanoTime() + DEADLINE.toNanos();
    while (!printed().contains(words)) {
      if (!process.isAlive() || System.nanoTime() - endNs > 0) {
        throw new IllegalStateException("The agent never printed '" + words + "':\n" + printed());
      }
      Thread.sleep(10);
    }
  }

  /** The whole lines that reported a stored event, by its id. */
  Map<Long, String> reported() throws IOException {
    return REPORT
        .matcher(printed())
        .results()
        .collect(Collectors.toMap(line -> Long.valueOf(line.group(1)), line -> line.group(2)));
  }

  private String printed() throws IOException {
    return new String(Files.readAllBytes(output), StandardCharsets.UTF_8).replace("\r\n", "\n");
  }

  /** SIGKILL. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
