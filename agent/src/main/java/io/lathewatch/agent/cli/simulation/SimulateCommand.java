package io.lathewatch.agent.cli.simulation;

import io.lathewatch.agent.cli.common.Flags;
import io.lathewatch.agent.cli.common.Output;
import io.lathewatch.agent.demo.DemoReport;
import io.lathewatch.agent.demo.LatheFaults;
import io.lathewatch.agent.demo.TurningDemo;
import io.lathewatch.agent.service.DaemonThreads;
import io.lathewatch.agent.service.StopSignal;
import io.lathewatch.simulator.Job;
import io.lathewatch.simulator.Lathe;
import io.lathewatch.simulator.LatheServer;
import io.lathewatch.simulator.RehearsalLathe;
import io.lathewatch.simulator.VirtualLathe;
import io.lathewatch.simulator.rehearsal.RehearsalServer;
import io.lathewatch.simulator.turning.TurningJob;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The virtual lathe alone. */
@Command(
    name = "simulate",
    description = "Run the virtual lathe alone: an OPC UA server and a force stream on loopback.",
    footer = {
      "%nExample, with 'lathewatch run config/machines/demo.toml' in another terminal:",
      "  lathewatch simulate --speed 5 --fault breakage",
      "%nTo practise setting up:",
      "  lathewatch simulate --rehearse"
    })
public final class SimulateCommand implements Callable<Integer> {
  @Mixin private JobFlags flags;
  @Mixin private Output output;

  @Option(
      names = "--bridge-port",
      paramLabel = "PORT",
      description = "Of the force stream (default: 7410).")
  private int bridgePort = 7410;

  @Option(
      names = "--opcua-port",
      paramLabel = "PORT",
      description = "Of the OPC UA server (default: 4840).")
  private int opcUaPort = 4840;

  @Option(
      names = "--advise",
      description = "Run the program in advise mode: it waits for no agent and applies no offset.")
  private boolean advise;

  @Option(
      names = "--fault",
      paramLabel = "FAULT",
      description = "Inject at the first chance: ${COMPLETION-CANDIDATES}.",
      completionCandidates = LatheFaults.Names.class)
  private List<String> faults = new ArrayList<>();

  @Option(
      names = "--rehearse",
      arity = "0..1",
      fallbackValue = Flags.REHEARSAL_PORT,
      paramLabel = "PORT",
      description =
          "Be a lathe that is not set up yet, for 'setup --rehearse', whose cues come to this port (default: ${FALLBACK-VALUE}).")
  private @Nullable Integer cuePort;

  @Override
  public Integer call() throws IOException {
    int bores = flags.bores(Integer.MAX_VALUE);
    DemoReport report = new DemoReport(output.text());
    if (cuePort != null) {
      rehearse(Flags.port("--rehearse", cuePort), report, bores);
      return 0;
    }
    Optional<TurningJob> turning = flags.turning();
    if (turning.isPresent()) {
      TurningDemo demo = new TurningDemo(turning.get(), flags.seed(), !advise, output.text());
      serve(
          demo.lathe(),
          flags.speed(1),
          () -> demo.finished() >= bores,
          () -> demo.result(report.result(0)));
    } else {
      Job job = advise ? flags.job().advised() : flags.job();
      serve(
          new VirtualLathe(job, VirtualLathe.DEFAULT_RATE_HZ, flags.seed(), report),
          flags.speed(DemoCommand.WATCHING_SPEED),
          () -> report.bores() >= bores,
          () -> made(report));
    }
    return 0;
  }

  private static Object made(DemoReport report) {
    return Map.of("bores", report.result(0).bores(), "stops", report.result(0).stops());
  }

  private void rehearse(int port, DemoReport report, int bores) throws IOException {
    Flags.require(
        flags.plain() && !advise && faults.isEmpty(),
        "--rehearse cuts what setup's programs say, so of the job's flags it takes only --bores, --seed and --speed.");
    PrintWriter out = output.text();
    RehearsalLathe lathe = new RehearsalLathe(flags.seed(), report, out::println);
    try (StopSignal stop = new StopSignal();
        RehearsalServer server =
            new RehearsalServer(
                lathe,
                Flags.port("--bridge-port", bridgePort),
                Flags.port("--opcua-port", opcUaPort),
                port,
                flags.seed())) {
      out.println("The virtual lathe is ready to be set up.");
      server.sheets().values().forEach(sheet -> out.println("  " + sheet));
      out.println("Leave it running. In another terminal, run:");
      out.println("  lathewatch setup rehearsal.toml --rehearse " + server.cuePort());
      out.println("It starts to bore when the armed agent runs. Enter is its Cycle Start.");
      DaemonThreads.start(
          "cycle-start",
          () ->
              new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
                  .lines()
                  .forEach(line -> lathe.cycleStart()));
      server.devices().run(flags.speed(1), () -> stop.asked() || report.bores() >= bores);
      output.result(made(report), unused -> {});
    }
  }

  private void serve(Lathe lathe, double speed, BooleanSupplier done, Supplier<Object> result)
      throws IOException {
    new LatheFaults(lathe).injectAll(faults);
    try (StopSignal stop = new StopSignal();
        LatheServer server =
            new LatheServer(
                lathe,
                Flags.port("--bridge-port", bridgePort),
                Flags.port("--opcua-port", opcUaPort))) {
      output
          .text()
          .printf(
              "Virtual lathe: forces on 127.0.0.1:%d, OPC UA on opc.tcp://127.0.0.1:%d%n",
              server.bridgePort(), server.opcUaPort());
      if (!advise) {
        output
            .text()
            .println(
                "It cuts while an armed agent sends its heartbeat. With --advise it cuts anyway.");
      }
      server.run(speed, () -> stop.asked() || done.getAsBoolean());
      output.result(result.get(), out -> {});
    }
  }
}
