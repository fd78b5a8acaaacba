package io.lathewatch.bench.accuracy;

import io.lathewatch.agent.cli.Lathewatch;
import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.demo.AttendedRun;
import io.lathewatch.agent.demo.DemoMachine;
import io.lathewatch.agent.demo.DemoReport;
import io.lathewatch.agent.demo.ScratchFolder;
import io.lathewatch.agent.event.Event;
import io.lathewatch.bench.Data;
import io.lathewatch.simulator.Job;
import io.lathewatch.simulator.VirtualLathe;
import io.lathewatch.simulator.physics.BoringBar;
import io.lathewatch.simulator.physics.TableForces;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Diameter errors on the virtual lathe, in each mode, over 20 seeds of 60 bores. */
public final class BoringAccuracy {
  private static final int SEEDS = 20;
  private static final int BORES = 60;

  private BoringAccuracy() {}

  /** Absolute errors on diameter, in µm. */
  record Score(int bores, int stops, double p95, double worst, double uncompensatedP95) {}

  public static void main(String[] args) throws IOException {
    System.out.println(
        "| Job | Mode | Bores | Stops | 95th percentile, µm | Worst, µm | Uncompensated, µm |");
    System.out.println("|---|---|--:|--:|--:|--:|--:|");
    rows("Reference", Job.reference(), DemoMachine.shipped());
    try (ScratchFolder scratch = new ScratchFolder()) {
      Job job = Job.reference().withBar(BoringBar.steel(TableForces.mediumInsert(), 40, 400));
      rows("Other insert, 10 × D", job, longBar(scratch.path()));
    }
  }

  private static void rows(String name, Job job, DemoMachine machine) {
    row(name, "force", job, machine);
    row(name, "gauged", job.withGauging(Job.Gauging.EVERY_PASS), machine.withMode("gauged"));
    row(name, "single-pass", job.inSinglePasses(), machine.withMode("single-pass"));
    row(name, "force, never gauged", job.withGauging(Job.Gauging.NEVER), machine);
  }

  private static void row(String name, String mode, Job job, DemoMachine machine) {
    Score s = score(job, machine, SEEDS);
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %d | %d | %.1f | %.1f | %.0f |%n",
        name,
        mode,
        s.bores(),
        s.stops(),
        s.p95(),
        s.worst(),
        s.uncompensatedP95());
  }

  /** What a user would change for this job: the calibration, the bar and the limits. */
  private static DemoMachine longBar(Path folder) {
    String file = folder.resolve("mm.toml").toString();
    String table = Data.checkout("config/tables/ntnu-aisi410-tnmg160408-mm.csv").toString();
    PrintWriter quiet = new PrintWriter(Writer.nullWriter());
    String[] calibrate = {
      "calibrate",
      table,
      "--nose-radius",
      "0.8",
      "--entering-angle",
      "91",
      "--nose-angle",
      "60",
      "--out",
      file
    };
    if (Lathewatch.execute(quiet, quiet, calibrate) != 0) {
      throw new IllegalStateException("Could not calibrate from " + table);
    }
    return DemoMachine.shipped()
        .with("\"aisi410\"", "'" + file + "'")
        .with("length_mm = 320", "length_mm = 400")
        .with("max_step_um = 300", "max_step_um = 600")
        .with("max_total_um = 600", "max_total_um = 790");
  }

  static Score score(Job job, DemoMachine text, int seeds) {
    MachineFile machine = text.read(Path.of(""));
    List<DemoReport.Result> runs =
        IntStream.rangeClosed(1, seeds)
            .parallel()
            .mapToObj(seed -> run(job, machine, seed))
            .toList();
    List<DemoReport.Bore> bores = runs.stream().flatMap(run -> run.bores().stream()).toList();
    return new Score(
        bores.size(),
        runs.stream().mapToInt(run -> run.stops().size()).sum(),
        percentile(bores, DemoReport.Bore::errorUm, 95),
        percentile(bores, DemoReport.Bore::errorUm, 100),
        percentile(bores, DemoReport.Bore::uncompensatedErrorUm, 95));
  }

  private static DemoReport.Result run(Job job, MachineFile machine, long seed) {
    DemoReport report = DemoReport.quiet();
    VirtualLathe lathe = new VirtualLathe(job, VirtualLathe.DEFAULT_RATE_HZ, seed, report);
    return AttendedRun.bores(lathe, machine, report, BORES, BoringAccuracy::explainRefusal);
  }

  private static void explainRefusal(Event event) {
    if (event instanceof Event.OffsetDecided decided && decided.offsetUm() == null) {
      System.err.println("Refused: " + decided.reason());
    }
  }

  private static double percentile(
      List<DemoReport.Bore> bores, ToDoubleFunction<DemoReport.Bore> error, double percent) {
    double[] sorted = bores.stream().mapToDouble(error).map(Math::abs).sorted().toArray();
    return sorted.length == 0
        ? Double.NaN
        : sorted[(int) Math.ceil(percent / 100 * sorted.length) - 1];
  }
}
