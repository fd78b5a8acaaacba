package io.lathewatch.agent.cli.simulation;

import io.lathewatch.agent.cli.common.Flags;
import io.lathewatch.agent.cli.common.Output;
import io.lathewatch.agent.demo.Demo;
import io.lathewatch.agent.demo.DemoMachine;
import io.lathewatch.agent.demo.DemoReport;
import io.lathewatch.agent.demo.LatheFaults;
import io.lathewatch.agent.demo.ScratchFolder;
import io.lathewatch.agent.demo.TurningDemo;
import io.lathewatch.agent.service.Resources;
import io.lathewatch.agent.service.StopSignal;
import io.lathewatch.simulator.Job;
import io.lathewatch.simulator.Lathe;
import io.lathewatch.simulator.VirtualLathe;
import io.lathewatch.simulator.turning.TurningJob;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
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
public final class DemoCommand implements Callable<Integer> {
  static final double WATCHING_SPEED = 3;
  private static final double HEADLESS_SPEED = 15;

  /** The link's own delay grows with the speed, and a job that is steered cannot bear much more. */
  private static final double HEADLESS_STEERED_SPEED = 2;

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

  private void bore(Job job, DemoReport report, Path folder) throws IOException {
    Lathe lathe = new VirtualLathe(job, VirtualLathe.DEFAULT_RATE_HZ, flags.seed(), report);
    DemoMachine machine = flags.machine(job, unaided, folder);
    run(
        new Demo(lathe, machine, report, report::bores, flags.bores(JobFlags.SHORT_BORES), folder),
        flags.speed(headless ? HEADLESS_SPEED : WATCHING_SPEED),
        result -> output.result(result, out -> out.println(result.summary())));
  }

  private void turn(TurningJob job, DemoReport report, Path folder) throws IOException {
    TurningDemo turning = new TurningDemo(job, flags.seed(), true, output.text());
    DemoMachine machine = unaided ? DemoMachine.turning().unsteered() : DemoMachine.turning();
    run(
        new Demo(turning.lathe(), machine, report, turning::finished, flags.bores(1), folder),
        flags.speed(headless ? HEADLESS_STEERED_SPEED : 1),
        ofTheAgent -> {
          TurningDemo.Result result = turning.result(ofTheAgent);
          output.result(result, out -> out.println(result.summary()));
        });
  }

  private void run(Demo demo, double speed, Consumer<DemoReport.Result> printer)
      throws IOException {
    new LatheFaults(demo.lathe()).injectAll(faults);
    if (inProcess) {
      printer.accept(demo.inProcess());
    } else {
      try (StopSignal stop = new StopSignal()) {
        printer.accept(demo.onSockets(sockets(speed), stop::asked, this::tellWhere));
      }
    }
    if ((headless || inProcess) && faults.isEmpty() && !demo.complete()) {
      throw new IllegalStateException("The virtual lathe stopped before its last bore.");
    }
  }

  private Demo.Sockets sockets(double speed) {
    return new Demo.Sockets(
        Resources.version(),
        speed,
        port == null ? Demo.freePagePort() : Flags.port("--port", port),
        headless ? null : flags.bores(Integer.MAX_VALUE),
        dataFolder,
        toolName);
  }

  private void tellWhere(String page, Path data) {
    output.text().println("Operator page: " + page + "  (Ctrl-C stops the demo)");
    output.text().println("Data folder, for status and history while it runs: " + data);
  }
}
