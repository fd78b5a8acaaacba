package io.lathewatch.bench.soak;

import io.lathewatch.agent.config.MachineFile;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * 10,000 bores on the virtual lathe under seeded faults. Exits with 1 if a safety rule is broken.
 */
public final class FaultSimulation {
  private static final int SEEDS = 50;
  private static final int BORES = 200;

  private FaultSimulation() {}

  public static void main(String[] args) {
    MachineFile machine = FaultRun.machine();
    List<FaultRun.Result> runs =
        IntStream.rangeClosed(1, SEEDS).parallel().mapToObj(seed -> run(machine, seed)).toList();
    int breaches = sum(runs, run -> run.breaches().size());
    System.out.println(
        "| Bores finished | Spoiled writes | Other faults | Program stops | Worst error, µm | Rules broken |");
    System.out.println("|--:|--:|--:|--:|--:|--:|");
    System.out.printf(
        Locale.ROOT,
        "| %d | %d | %d | %d | %.1f | %d |%n",
        sum(runs, FaultRun.Result::bores),
        sum(runs, FaultRun.Result::spoiledWrites),
        sum(runs, FaultRun.Result::mishaps),
        sum(runs, FaultRun.Result::stops),
        runs.stream().mapToDouble(FaultRun.Result::worstUm).max().orElseThrow(),
        breaches);
    System.exit(breaches == 0 ? 0 : 1);
  }

  private static FaultRun.Result run(MachineFile machine, long seed) {
    FaultRun.Result result = new FaultRun(machine, seed, link -> link).run(BORES);
    result.breaches().forEach(breach -> System.err.println("seed " + seed + ": " + breach));
    return result;
  }

  private static int sum(List<FaultRun.Result> runs, ToIntFunction<FaultRun.Result> count) {
    return runs.stream().mapToInt(count).sum();
  }
}
