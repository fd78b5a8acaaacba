package io.lathewatch.bench.accuracy;

import io.lathewatch.agent.demo.AttendedRun;
import io.lathewatch.agent.demo.DemoMachine;
import io.lathewatch.agent.demo.DemoReport;
import io.lathewatch.agent.demo.ShaftMachine;
import io.lathewatch.agent.event.Verdict;
import io.lathewatch.simulator.Job;
import io.lathewatch.simulator.VirtualLathe;
import io.lathewatch.simulator.physics.Shaft;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The form of the slender shaft from the third part on, in runs of 12 parts. */
final class FormAccuracy {

  private static final int PARTS = 12;
  private static final double RATE_HZ = 1000;
  private static final double HALF_WIDTH_UM = 12.5;

  private FormAccuracy() {}

  static void table(int seeds) {
    Job job = Job.slenderShaft();
    DemoMachine corrected = ShaftMachine.of(DemoMachine.shipped(), true);
    System.out.println(
        "| Shaft | Parts | Stops | Mean form error, µm | Uncorrected, µm | Worst share left | Worst error anywhere, µm | Called on size | Of those, outside |");
    System.out.println("|---" + "|--:".repeat(8) + "|");
    print("Corrected", job, corrected, seeds);
    print("Unaided", job, ShaftMachine.of(DemoMachine.shipped(), false), seeds);
    print("Stock swings ±0.15 mm", job.withShaft(new Shaft(30, 180, 1.3, 0.15)), corrected, seeds);
    print("Twice the beam's give", job.withShaft(new Shaft(30, 180, 2, 0)), corrected, seeds);
  }

  static DemoReport.Result run(Job job, DemoMachine machine, long seed, int parts) {
    DemoReport report = DemoReport.quiet();
    VirtualLathe lathe = new VirtualLathe(job, RATE_HZ, seed, report);
    return AttendedRun.bores(lathe, machine.read(Path.of("")), report, parts, event -> {});
  }

  private static void print(String name, Job job, DemoMachine machine, int seeds) {
    List<DemoReport.Result> runs =
        IntStream.rangeClosed(1, seeds)
            .parallel()
            .mapToObj(seed -> run(job, machine, seed, PARTS))
            .toList();
    List<DemoReport.Bore> parts =
        runs.stream().flatMap(run -> run.bores().stream().skip(2)).toList();
    List<DemoReport.Bore> onSize =
        parts.stream().filter(part -> part.verdict() == Verdict.ON_SIZE).toList();
    System.out.printf(
        Locale.ROOT,
        "| %s | %d | %d | %.1f | %.1f | %.0f %% | %.1f | %.0f %% | %d |%n",
        name,
        parts.size(),
        runs.stream().mapToInt(run -> run.stops().size()).sum(),
        over(parts, DemoReport.Bore::formErrorUm).getAverage(),
        over(parts, DemoReport.Bore::uncorrectedFormErrorUm).getAverage(),
        100 * over(parts, FormAccuracy::shareLeft).getMax(),
        over(parts, DemoReport.Bore::worstErrorUm).getMax(),
        100.0 * onSize.size() / parts.size(),
        onSize.stream()
            .filter(part -> Objects.requireNonNull(part.worstErrorUm()) > HALF_WIDTH_UM)
            .count());
  }

  static double shareLeft(DemoReport.Bore part) {
    return Objects.requireNonNull(part.formErrorUm())
        / Objects.requireNonNull(part.uncorrectedFormErrorUm());
  }

  private static DoubleSummaryStatistics over(
      List<DemoReport.Bore> parts, Function<DemoReport.Bore, @Nullable Double> value) {
    return parts.stream()
        .mapToDouble(part -> Objects.requireNonNull(value.apply(part)))
        .summaryStatistics();
  }
}
