package io.lathewatch.agent.cli.running;

import io.lathewatch.agent.linuxcnc.HalBridge;
import io.lathewatch.drivers.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs the {@link HalBridge} on standard input and output. */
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
public final class LinuxCncBridgeCommand implements Callable<Integer> {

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
    HalBridge.serve(
        System.in,
        command.commandLine().getOut(),
        port,
        () -> progress.println("lathewatch: LinuxCNC is at opc.tcp://127.0.0.1:" + port));
    return 0;
  }
}
