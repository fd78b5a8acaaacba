package io.lathewatch.agent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.agent.event.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.ParseResult;

/** One run of the command line, as a user would see it. */
public record Cli(int exit, String out, String err) {
  public static Cli run(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    int exit = Lathewatch.execute(new PrintWriter(out), new PrintWriter(err), words);
    return new Cli(exit, out.toString(), err.toString());
  }

  /** What the command line would find wrong with these words, without running the command. */
  public static List<Exception> usageFaults(List<String> words) {
    String[] args = words.toArray(String[]::new);
    CommandLine parser = Lathewatch.commandLine(args).setCaseInsensitiveEnumValuesAllowed(true);
    Stream.concat(Stream.of(parser), parser.getSubcommands().values().stream())
        .forEach(command -> command.getCommandSpec().parser().collectErrors(true));
    return Stream.iterate(parser.parseArgs(args), Objects::nonNull, ParseResult::subcommand)
        .flatMap(level -> level.errors().stream())
        .toList();
  }

  public static Set<String> commandNames() {
    return Lathewatch.commandLine(new String[0]).getSubcommands().keySet();
  }

  /** The command line as a process of its own, not yet started. */
  public static ProcessBuilder process(List<String> jvmFlags, Object... args) {
    return process(Lathewatch.class, jvmFlags, args);
  }

  public static ProcessBuilder process(Class<?> main, List<String> jvmFlags, Object... args) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    command.addAll(jvmFlags);
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.add(main.getName());
    Arrays.stream(args).map(String::valueOf).forEach(command::add);
    return new ProcessBuilder(command);
  }

  /** The one JSON object of a run that must have succeeded. */
  public JsonNode json() {
    assertThat(exit).as(err).isZero();
    try {
      return Json.MAPPER.reader(DeserializationFeature.FAIL_ON_TRAILING_TOKENS).readTree(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
