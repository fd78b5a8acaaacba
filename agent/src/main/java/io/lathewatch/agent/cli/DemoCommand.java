package io.lathewatch.agent.cli;

import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.daemon.Daemon;
import io.lathewatch.agent.daemon.DaemonOptions;
import io.lathewatch.agent.demo.DemoMachine;
import io.lathewatch.agent.demo.DemoReport;
import io.lathewatch.agent.demo.InProcessRun;
import io.lathewatch.agent.demo.LatheFaults;
import io.lathewatch.agent.demo.ScratchFolder;
import io.lathewatch.agent.demo.TurningDemo;
import io.lathewatch.agent.web.WebServer;
import io.lathewatch.simulator.DirectLink;
import io.lathewatch.simulator.Job;
import io.lathewatch.simulator.Lathe;
import io.lathewatch.simulator.LatheServer;
import io.lathewatch.simulator.VirtualLathe;
import io.lathewatch.simulator.turning.TurningJob;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The virtual lathe and the agent together. */
@Command(
    name = "demo",
    description = "Run the virtual lathe and the agent together, with the operator page.",
    footer = {
      "%nExamples:",
      "  lathewatch demo",
      "  lathewatch demo --headless --json",
      "  lathewatch demo --shop",
      "  lathewatch demo --hand-gauge",
      "  lathewatch demo --job chatter --in-process --unaided",
      "  lathewatch demo --headless --in-process --bores 60 --seed 7"
    })
final class DemoCommand implements Callable<Integer> {
  static final double WATCHING_SPEED = 3;
  private static final double HEADLESS_SPEED = 15;

  /** The link's own delay grows with the speed, and a job that is steered cannot bear much more. */
  private static final double HEADLESS_STEERED_SPEED = 2;

  private static final int USUAL_PORT = 8470;

  /** With no page, nobody can acknowledge an alarm, so a run that is held this long ends. */
  private static final double HELD_S = 20;

  @Mixin private JobFlags flags;
  @Mixin private Output output;

  @Option(
      names = "--unaided",
      description = "Cut the same parts of --job with the agent's action switched off.")
  private boolean unaided;

  @Option(names = "--headless", description = "No page; run faster than real time, then exit.")
  private boolean headless;

  @Option(names = "--in-process", description = "No sockets, and so no page; as fast as it goes.")
  private boolean inProcess;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "Of the page (default: 8470, or a free one if that is taken).")
  private @Nullable Integer port;

  @Option(names = "--tool-name", paramLabel = "TEXT", description = "The tool's name on the page.")
  private @Nullable String toolName;

  @Option(
      names = "--data-folder",
      paramLabel = "FOLDER",
      description =
          "Keep the journal and the tokens here, so that the next demo is a restart of the agent.")
  private @Nullable Path dataFolder;

  @Option(
      names = "--fault",
      paramLabel = "FAULT",
      description = "Inject at the first chance: ${COMPLETION-CANDIDATES}.",
      completionCandidates = LatheFaults.Names.class)
  private List<String> faults = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    Flags.require(
        dataFolder == null || !inProcess,
        "--in-process keeps no journal, so it takes no --data-folder.");
    Optional<TurningJob> turning = flags.turning();
    Flags.require(
        !unaided || !flags.reference(),
        "--unaided needs a --job. The reference job always shows its uncompensated twin.");
    DemoReport report = new DemoReport(output.text());
    try (ScratchFolder scratch = new ScratchFolder()) {
      if (turning.isPresent()) {
        turn(turning.get(), report, scratch.path());
      } else {
        bore(flags.job(), report, scratch.path());
      }
    }
    return 0;
  }

  /**
   * A lathe and its agent, ready to start.
   *
   * @param made counts the finished bores or parts
   * @param wanted how many a run with no page makes
   */
  private record Trial(
      Lathe lathe, DemoMachine machine, IntSupplier made, int wanted, double speed) {}

  private void bore(Job job, DemoReport report, Path folder) throws IOException {
    Trial trial =
        new Trial(
            new VirtualLathe(job, VirtualLathe.DEFAULT_RATE_HZ, flags.seed(), report),
            flags.machine(job, unaided, folder),
            report::bores,
            flags.bores(JobFlags.SHORT_BORES),
            flags.speed(headless ? HEADLESS_SPEED : WATCHING_SPEED));
    run(trial, report, folder, this::printBores);
  }

  private void turn(TurningJob job, DemoReport report, Path folder) throws IOException {
    TurningDemo demo = new TurningDemo(job, flags.seed(), true, output.text());
    Trial trial =
        new Trial(
            demo.lathe(),
            unaided ? DemoMachine.turning().unsteered() : DemoMachine.turning(),
            demo::finished,
            flags.bores(1),
            flags.speed(headless ? HEADLESS_STEERED_SPEED : 1));
    run(
        trial,
        report,
        folder,
        ofTheAgent -> {
          TurningDemo.Result result = demo.result(ofTheAgent);
          output.result(result, out -> out.println(result.summary()));
        });
  }

  private void run(Trial trial, DemoReport report, Path folder, Consumer<DemoReport.Result> printer)
      throws IOException {
    new LatheFaults(trial.lathe()).injectAll(faults);
    if (inProcess) {
      printer.accept(report.result(inProcess(trial, report, folder)));
    } else {
      try (StopSignal stop = new StopSignal()) {
        printer.accept(report.result(onSockets(trial, report, folder, stop)));
      }
    }
    if ((headless || inProcess) && faults.isEmpty() && trial.made().getAsInt() < trial.wanted()) {
      throw new IllegalStateException("The virtual lathe stopped before its last bore.");
    }
  }

  private long inProcess(Trial trial, DemoReport report, Path folder) {
    Lathe lathe = trial.lathe();
    InProcessRun run =
        new InProcessRun(
            lathe, trial.machine().read(folder), new DirectLink(lathe.memory()), report::reported);
    report.entries().into(run::supervisor);
    run.runUntil(unattended(trial, report));
    return run.supervisor().snapshot().framesLost();
  }

  private long onSockets(Trial trial, DemoReport report, Path folder, StopSignal stop)
      throws IOException {
    Lathe lathe = trial.lathe();
    DemoMachine shipped =
        dataFolder == null ? trial.machine() : trial.machine().withDataFolder(dataFolder);
    int pagePort = pagePort();
    try (LatheServer server = new LatheServer(lathe, 0, 0)) {
      DemoMachine text = shipped.withPorts(server.bridgePort(), server.opcUaPort(), pagePort);
      MachineFile machine = (toolName == null ? text : text.withToolName(toolName)).read(folder);
      DaemonOptions options =
          new DaemonOptions(
              Lathewatch.version(),
              () -> machine,
              entry -> report.reported(entry.event()),
              !headless,
              new LatheFaults(lathe),
              null);
      try (Daemon daemon = Daemon.start(machine, options)) {
        report.entries().into(daemon.api());
        daemon.web().ifPresent(web -> tellWhere(web, machine));
        BooleanSupplier done =
            headless
                ? unattended(trial, report)
                : () -> trial.made().getAsInt() >= flags.bores(Integer.MAX_VALUE);
        server.run(trial.speed(), () -> stop.asked() || done.getAsBoolean());
        return daemon.api().status().counters().framesLost();
      }
    }
  }

  private void tellWhere(WebServer web, MachineFile machine) {
    output.text().println("Operator page: " + web.operatorAddress() + "  (Ctrl-C stops the demo)");
    output
        .text()
        .println("Data folder, for status and history while it runs: " + machine.dataFolder());
  }

  private BooleanSupplier unattended(Trial trial, DemoReport report) {
    return () -> {
      report.entries().attend();
      return trial.made().getAsInt() >= trial.wanted()
          || trial.lathe().waitedS() > HELD_S
          || report.stopsInARow() >= 5;
    };
  }

  private int pagePort() {
    if (port != null) {
      return JobFlags.port("--port", port);
    }
    try (ServerSocket probe = new ServerSocket(USUAL_PORT, 1, InetAddress.getLoopbackAddress())) {
      return probe.getLocalPort();
    } catch (IOException taken) {
      return 0;
    }
  }

  private void printBores(DemoReport.Result result) {
    output.result(
        result,
        out ->
            out.printf(
                "Bores: %d. Worst error %.1f µm, against %.1f µm uncompensated. Alarms: %d. Frames lost: %d.%n",
                result.bores().size(),
                worst(result, DemoReport.Bore::errorUm),
                worst(result, DemoReport.Bore::uncompensatedErrorUm),
                result.alarms().size(),
                result.framesLost()));
  }

  private static double worst(DemoReport.Result result, ToDoubleFunction<DemoReport.Bore> error) {
    return result.bores().stream().mapToDouble(error).map(Math::abs).max().orElse(0);
  }
}
