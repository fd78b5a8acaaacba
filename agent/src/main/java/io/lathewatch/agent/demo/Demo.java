package io.lathewatch.agent.demo;

import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.daemon.Daemon;
import io.lathewatch.agent.daemon.DaemonOptions;
import io.lathewatch.simulator.Lathe;
import io.lathewatch.simulator.LatheServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A virtual lathe and its agent, ready to start.
 *
 * @param made counts the finished bores or parts
 * @param wanted how many a run with no page makes
 * @param folder takes the machine's files
 */
public record Demo(
    Lathe lathe,
    DemoMachine machine,
    DemoReport report,
    IntSupplier made,
    int wanted,
    Path folder) {
  private static final int USUAL_PORT = 8470;
  private static final double HELD_S = 20;

  /**
   * How the agent runs as a daemon.
   *
   * @param pageUntil with a page, the bores or parts after which the run ends; null for no page
   */
  public record Sockets(
      String version,
      double speed,
      int pagePort,
      @Nullable Integer pageUntil,
      @Nullable Path dataFolder,
      @Nullable String toolName) {}

  /** The page's usual port, or 0 for any if that is taken. */
  public static int freePagePort() {
    try (ServerSocket probe = new ServerSocket(USUAL_PORT, 1, InetAddress.getLoopbackAddress())) {
      return probe.getLocalPort();
    } catch (IOException taken) {
      return 0;
    }
  }

  public boolean complete() {
    return made.getAsInt() >= wanted;
  }

  public DemoReport.Result inProcess() {
    return attended().inProcess(machine.read(folder), event -> {});
  }

  /** Once the page is up, {@code served} is given its address and the agent's data folder. */
  public DemoReport.Result onSockets(
      Sockets how, BooleanSupplier stop, BiConsumer<String, Path> served) throws IOException {
    DemoMachine shipped =
        how.dataFolder() == null ? machine : machine.withDataFolder(how.dataFolder());
    Integer pageUntil = how.pageUntil();
    long framesLost;
    try (LatheServer server = new LatheServer(lathe, 0, 0)) {
      DemoMachine text = shipped.withPorts(server.bridgePort(), server.opcUaPort(), how.pagePort());
      MachineFile file =
          (how.toolName() == null ? text : text.withToolName(how.toolName())).read(folder);
      DaemonOptions options =
          new DaemonOptions(
              how.version(),
              () -> file,
              entry -> report.reported(entry.event()),
              pageUntil != null,
              new LatheFaults(lathe),
              null);
      try (Daemon daemon = Daemon.start(file, options)) {
        report.entries().into(daemon.api());
        daemon
            .web()
            .ifPresent(web -> served.accept(web.operatorAddress().toString(), file.dataFolder()));
        BooleanSupplier done =
            pageUntil == null ? attended()::attend : () -> made.getAsInt() >= pageUntil;
        server.run(how.speed(), () -> stop.getAsBoolean() || done.getAsBoolean());
        framesLost = daemon.api().status().counters().framesLost();
      }
    }
    return report.result(framesLost);
  }

  private AttendedRun attended() {
    return new AttendedRun(lathe, report, this::complete, HELD_S);
  }
}
