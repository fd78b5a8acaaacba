package io.lathewatch.agent.launcher;

import io.lathewatch.agent.cli.Lathewatch;
import io.lathewatch.agent.service.Logs;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Runs the short commands once on files of its own, so that the JVM can archive the classes that
 * they load. Only {@code lathewatch --prepare-start} uses it.
 */
public final class ClassArchiveRun {
  private static final List<String> COMMANDS =
      List.of(
          "--help",
          "init machine.toml",
          "check machine.toml --json",
          "three-pass --start 48 --target 50 --json",
          "predict --calibration c45 --ap 0.5 --feed 0.1 --json",
          "replay forces.csv --json");

  private ClassArchiveRun() {}

  public static void main(String[] args) throws IOException {
    Logs.toConsole();
    Path folder = Files.createTempDirectory("lathewatch-rehearsal");
    Map<String, Path> files =
        Map.of(
            "machine.toml",
            folder.resolve("machine.toml"),
            "forces.csv",
            folder.resolve("forces.csv"));
    Files.writeString(folder.resolve("forces.csv"), oneCut());
    PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    for (String command : COMMANDS) {
      String[] words =
          Pattern.compile(" ")
              .splitAsStream(command)
              .map(word -> files.containsKey(word) ? folder.resolve(word).toString() : word)
              .toArray(String[]::new);
      out.println(command + " -> " + Lathewatch.execute(out, out, words));
    }
    for (Path file : files.values()) {
      Files.deleteIfExists(file);
    }
    Files.delete(folder);
    System.exit(0);
  }

  /** Long enough to be parsed on several threads. */
  private static String oneCut() {
    return IntStream.range(0, 60_000)
        .mapToObj(i -> i / 1000.0 + ("," + (i % 7 + (i > 1000 && i < 3000 ? 200 : 0))).repeat(3))
        .collect(Collectors.joining("\n", "time_s,fc_n,ff_n,fp_n\n", "\n"));
  }
}
