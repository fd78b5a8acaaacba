package io.lathewatch.agent.cli;

import io.lathewatch.agent.service.DaemonThreads;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.simulator.NodeServer;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.BindException;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The OPC UA half of the LinuxCNC bridge. The other half is config/linuxcnc/lathewatch_hal.py. */
@Command(
    name = "linuxcnc-bridge",
    description = {
      "Serve LinuxCNC's state and the mailbox over OPC UA, on loopback.",
      "The HAL component lathewatch_hal.py starts it, and feeds it through standard input."
    },
    footer = {
      "%nExample, as a line of a HAL file:",
      "  loadusr -Wn lathewatch python3 lathewatch_hal.py lathewatch linuxcnc-bridge --port 4840"
    })
final class LinuxCncBridgeCommand implements Callable<Integer> {
  private static final String NAMESPACE = "urn:lathewatch:linuxcnc";
  private static final int SILENCE_S = 5;

  @Spec private CommandSpec command;

  @Option(names = "--port", paramLabel = "N", description = "The OPC UA port (default: 4840).")
  private int port = 4840;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (port < 1 || port > 65_535) {
      throw new BadInputException("--port must be from 1 to 65535.");
    }
    PrintWriter progress = command.commandLine().getErr();
    progress.println("lathewatch: waiting for lathewatch_hal.py on standard input.");
    HalValues hal = new HalValues(System.in, command.commandLine().getOut());
    if (hal.readLine()) {
      try (NodeServer server = serve(hal)) {
        progress.println("lathewatch: LinuxCNC is at opc.tcp://127.0.0.1:" + server.port());
        follow(hal);
      }
    }
    return 0;
  }

  private NodeServer serve(HalValues hal) throws IOException {
    try {
      return new NodeServer(port, NAMESPACE, hal.variables());
    } catch (BindException e) {
      throw new IOException(
          "Cannot listen on port %d: %s. Give another --port in lathewatch.hal."
              .formatted(port, e.getMessage()),
          e);
    }
  }

  /** Old values must not pass for fresh ones, so a silent component ends the server. */
  private static void follow(HalValues hal) throws IOException, InterruptedException {
    ExecutorService reader = Executors.newSingleThreadExecutor(DaemonThreads.named("hal"));
    try {
      boolean open = true;
      while (open) {
        open = reader.submit(hal::readLine).get(SILENCE_S, TimeUnit.SECONDS);
      }
    } catch (TimeoutException e) {
      throw new IOException(
          "LinuxCNC has sent nothing for " + SILENCE_S + " s, so the bridge ends.", e);
    } catch (ExecutionException e) {
      throw new IOException(Objects.requireNonNullElse(e.getCause(), e).getMessage(), e);
    } finally {
      reader.shutdownNow();
    }
  }
}
