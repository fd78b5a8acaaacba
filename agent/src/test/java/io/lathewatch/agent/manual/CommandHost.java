package io.lathewatch.agent.manual;

import io.lathewatch.agent.cli.Cli;
import io.lathewatch.agent.event.Json;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

/**
 * One JVM that runs command after command. It is not the tests' own, whose working folder cannot be
 * changed. Each line in is a command's words as JSON, and each line out is its {@link Cli}.
 */
final class CommandHost implements AutoCloseable {
  private static final long PATIENCE_S = 180;

  private final Process process;
  private final BufferedReader results;

  CommandHost(Path folder) throws IOException {
    process =
        Cli.process(CommandHost.class, List.of())
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    results = process.inputReader(StandardCharsets.UTF_8);
  }

  Cli run(List<String> words) throws Exception {
    BufferedWriter commands = process.outputWriter(StandardCharsets.UTF_8);
    commands.write(Json.MAPPER.writeValueAsString(words) + "\n");
    commands.flush();
    FutureTask<String> result = new FutureTask<>(results::readLine);
    new Thread(result, "command").start();
    return Json.MAPPER.readValue(result.get(PATIENCE_S, TimeUnit.SECONDS), Cli.class);
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  public static void main(String[] unused) throws IOException {
    Locale.setDefault(Locale.ROOT);
    PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      out.println(
          Json.MAPPER.writeValueAsString(Cli.run(Json.MAPPER.readValue(line, Object[].class))));
    }
  }
}
