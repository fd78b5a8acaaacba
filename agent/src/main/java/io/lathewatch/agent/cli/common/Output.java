package io.lathewatch.agent.cli.common;

import io.lathewatch.agent.event.Json;
import io.lathewatch.agent.service.DaemonThreads;
import java.io.PrintWriter;
import java.util.function.Consumer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command writes. With {@code --json}, standard output is exactly one JSON object. */
public final class Output {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(names = "--json", description = "Print one JSON object; all else goes to standard error.")
  private boolean json;

  public boolean json() {
    return json;
  }

  /** For people: standard output, or standard error where that is kept for JSON. */
  public PrintWriter text() {
    return json ? progress() : command.commandLine().getOut();
  }

  public PrintWriter progress() {
    return command.commandLine().getErr();
  }

  /** Loads the JSON writer on another core while the command works. */
  public void expect(Class<?> result) {
    if (json) {
      DaemonThreads.start("json", () -> Json.MAPPER.writerFor(result));
    }
  }

  /** Prints the result as JSON if that was asked for, else runs the printer for people. */
  public void result(Object result, Consumer<PrintWriter> forPeople) {
    PrintWriter out = command.commandLine().getOut();
    if (json) {
      out.println(Json.write(result));
    } else {
      forPeople.accept(out);
    }
    out.flush();
  }
}
