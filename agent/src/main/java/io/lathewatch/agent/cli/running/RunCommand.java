package io.lathewatch.agent.cli.running;

import io.lathewatch.agent.cli.common.Output;
import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.daemon.Daemon;
import io.lathewatch.agent.daemon.DaemonOptions;
import io.lathewatch.agent.daemon.Worker;
import io.lathewatch.agent.journal.EventText;
import io.lathewatch.agent.journal.JournalEntry;
import io.lathewatch.agent.service.Logs;
import io.lathewatch.agent.service.Resources;
import io.lathewatch.agent.service.StopSignal;
import io.lathewatch.agent.web.WebServer;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The daemon. */
@Command(
    name = "run",
    description = "Run the agent for one lathe until it is stopped.",
    footer = {"%nExample:", "  lathewatch run config/machines/demo.toml"})
public final class RunCommand implements Callable<Integer> {
  private static final int QUEUED_LINES = 10_000;

  @Parameters(paramLabel = "CONFIG", description = "The machine file.")
  private Path config;

  @Mixin private Output output;

  /** What {@code --json} prints once the agent is up. */
  record Started(String machine, String page, String dataFolder, boolean pageServed) {}

  @Override
  public Integer call() {
    MachineFile machine = MachineFile.read(config);
    PrintWriter out = output.text();
    Worker console = new Worker("console", QUEUED_LINES);
    Consumer<JournalEntry> print =
        entry ->
            console.execute(
                () ->
                    out.println(
                        "#"
                            + entry.id()
                            + " "
                            + EventText.of(entry.event(), machine.displayUnits())));
    DaemonOptions options =
        new DaemonOptions(
            Resources.version(),
            () -> MachineFile.read(config).logSlips(config),
            print,
            true,
            null,
            null);
    Logs.toFolder(machine.dataFolder());
    machine.logSlips(config);
    try (StopSignal stop = new StopSignal();
        console;
        Daemon daemon = Daemon.start(machine, options)) {
      String page =
          daemon
              .web()
              .map(WebServer::address)
              .orElse(machine.web().address(machine.web().port()))
              .toString();
      boolean served = daemon.web().isPresent();
      output.result(
          new Started(machine.name(), page, machine.dataFolder().toString(), served),
          people ->
              people.println(
                  "Operator page: "
                      + page
                      + (served ? "" : ", NOT SERVED yet")
                      + "  (changes need the token in "
                      + machine.dataFolder()
                      + ")"));
      stop.await();
    }
    return 0;
  }
}
