package io.lathewatch.bench.soak;

import io.lathewatch.agent.cli.Lathewatch;
import io.lathewatch.bench.Data;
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
  private static final Pattern RUN_TUNING = Pattern.compile("run\\) tuning=\"?(.*?)\"? ;;");
  private static final Duration DEADLINE = Duration.ofMinutes(2);

  private final Path output;
  private final Process process;

  /** Starts quickly, for runs that start it often. */
  RunProcess(Path config) throws IOException {
    this(config, List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData"));
  }

  private RunProcess(Path config, List<String> jvmOptions) throws IOException {
    output = config.resolveSibling("run.out");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(jvmOptions);
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(Lathewatch.class.getName(), "run", config.toString()));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().putIfAbsent("MALLOC_ARENA_MAX", "2");
    process = builder.redirectOutput(output.toFile()).start();
  }

  /** With the options that the launcher gives to {@code run}, but no class archive. */
  static RunProcess asLaunched(Path config) throws IOException {
    String launcher = Files.readString(Data.checkout("packaging/bin/lathewatch"));
    String tuning = RUN_TUNING.matcher(launcher).results().findFirst().orElseThrow().group(1);
    String user = System.getenv().getOrDefault("LATHEWATCH_JAVA_OPTS", "");
    List<String> options = new ArrayList<>();
    options.add("@" + Data.checkout("packaging/lib/jvm.options"));
    Pattern.compile(" +").splitAsStream((tuning + " " + user).strip()).forEach(options::add);
    return new RunProcess(config, options);
  }

  ProcessHandle handle() {
    return process.toHandle();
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
