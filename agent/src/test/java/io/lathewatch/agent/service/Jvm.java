package io.lathewatch.agent.service;

import io.lathewatch.agent.cli.Cli;
import io.lathewatch.agent.cli.Lathewatch;
import java.util.List;

/** A test's own main class as a process, not yet started. */
public final class Jvm {
  private Jvm() {}

  public static ProcessBuilder running(Class<?> main, Object... args) {
    ProcessBuilder builder = Cli.process(List.of(), args);
    builder
        .command()
        .replaceAll(word -> word.equals(Lathewatch.class.getName()) ? main.getName() : word);
    return builder;
  }
}
