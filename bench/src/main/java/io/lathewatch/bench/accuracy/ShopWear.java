package io.lathewatch.bench.accuracy;

import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.demo.AttendedRun;
import io.lathewatch.agent.demo.DemoMachine;
import io.lathewatch.agent.demo.DemoReport;
import io.lathewatch.agent.demo.ScratchFolder;
import io.lathewatch.agent.demo.ShopMachine;
import io.lathewatch.agent.event.AlarmKind;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.Json;
import io.lathewatch.agent.event.Level;
import io.lathewatch.simulator.Job;
import io.lathewatch.simulator.VirtualLathe;
import io.lathewatch.simulator.shop.Effect;
import io.lathewatch.simulator.shop.Shop;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/**
 * The whole agent in the simulated shop, where each insert stays in until the agent asks for
 * another. Arguments, all optional: the seeds, {@code calibration} or {@code material}, then the
 * rows.
 */
public final class ShopWear {
  private static final int SEEDS = 8;

  /** More than one life, at 250 µm in 60 bores. */
  private static final int LEAST_BORES = 100;

  private static final int LEAST_PARTS = 60;

  /** The shop's steel is like AISI 410. The seeds take turns at what an engineer may call it. */
  private static final List<String> NAMES = List.of("410", "P", "M", "C45");

  /** With the limit at 300 µm, an alarm below this VB is false, and none by the other is missed. */
  static final double WORN_UM = 240;

  static final double MISSED_UM = 450;

  /** What the machine file gives the tool. */
  enum Start {
    CALIBRATION,
    MATERIAL
  }

  /**
   * One seed's run.
   *
   * @param alarmsUm the true VB after each bore that raised a wear alarm; likewise {@code
   *     warningsUm}
   * @param vbErrorsUm estimated less true VB, after each bore that has an estimate
   */
  record Run(
      DemoReport.Result result,
      List<Double> alarmsUm,
      List<Double> warningsUm,
      List<Double> vbErrorsUm) {
    /** From the second part on, without those that follow an unannounced change. */
    DoubleStream sizeErrorsUm() {
      return result.bores().stream()
          .filter(bore -> bore.part() > 1 && !bore.blind())
          .mapToDouble(bore -> Math.abs(bore.errorUm()));
    }

    long missed() {
      return alarmsUm.stream().filter(vbUm -> vbUm > MISSED_UM).count()
          + (result.bores().get(result.bores().size() - 1).vbUm() > MISSED_UM ? 1 : 0);
    }
  }

  private final DemoReport report = DemoReport.quiet();
  private final Map<Level, List<Integer>> raisedInBore = new EnumMap<>(Level.class);
  private final Map<Integer, Double> estimateUm = new HashMap<>();

  private ShopWear() {}

  public static void main(String[] args) {
    int seeds = args.length == 0 ? SEEDS : Integer.parseInt(args[0]);
    Map<String, Set<Effect>> rows = new LinkedHashMap<>();
    rows.put("none", Set.of());
    Arrays.stream(Effect.values()).forEach(effect -> rows.put(Json.label(effect), Set.of(effect)));
    rows.put("all", EnumSet.allOf(Effect.class));
    if (args.length > 2) {
      rows.keySet().retainAll(List.of(args).subList(2, args.length));
    }
    System.out.println(
        "| Start | Effect | Wear alarms | At a true VB of, µm | False | Missed | First warning, µm | Mean error of VB, µm | Size from part 2, 95th percentile, µm | Stops |");
    System.out.println("|---|---" + "|--:".repeat(8) + "|");
    for (Start start : Start.values()) {
      if (args.length < 2 || args[1].equals(Json.label(start))) {
        rows.forEach(
            (name, effects) ->
                print(
                    Json.label(start) + " | " + name,
                    IntStream.rangeClosed(1, seeds)
                        .parallel()
                        .mapToObj(seed -> run(start, effects, seed, Job.reference()))
                        .toList()));
      }
    }
  }

  static Run run(Start start, Set<Effect> effects, int seed, Job job) {
    Shop shop = new Shop(effects, seed, true);
    DemoMachine tidy = DemoMachine.shipped();
    double share = Job.reference().wearUmPerBore() / job.wearUmPerBore();
    long bores = Math.round(share * Math.max(LEAST_BORES, LEAST_PARTS * shop.features().size()));
    try (ScratchFolder scratch = new ScratchFolder()) {
      DemoMachine machine =
          ShopMachine.of(
              start == Start.MATERIAL ? tidy.withMaterial(NAMES.get(seed % NAMES.size())) : tidy,
              shop,
              scratch.path());
      return new ShopWear().run(job.in(shop), machine.read(scratch.path()), seed, bores);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Run run(Job job, MachineFile machine, long seed, long bores) {
    VirtualLathe lathe = new VirtualLathe(job, VirtualLathe.DEFAULT_RATE_HZ, seed, report);
    DemoReport.Result result = AttendedRun.bores(lathe, machine, report, bores, this::reported);
    result.stops().forEach(why -> System.err.printf("Seed %d: %s%n", seed, why));
    List<DemoReport.Bore> made = result.bores();
    return new Run(
        result,
        trueVbUm(Level.ALARM, made),
        trueVbUm(Level.WARN, made),
        estimateUm.entrySet().stream()
            .filter(one -> one.getKey() < made.size())
            .map(one -> one.getValue() - made.get(one.getKey()).vbUm())
            .toList());
  }

  private void reported(Event event) {

    if (event instanceof Event.CutMeasured cut && cut.tool() == Job.TOOL && cut.vbUm() != null) {
      estimateUm.put(report.bores(), cut.vbUm());
    } else if (event instanceof Event.AlarmRaised raised
        && raised.alarm().kind() == AlarmKind.WEAR) {
      raisedInBore
          .computeIfAbsent(raised.alarm().level(), level -> new ArrayList<>())
          .add(report.bores());
    }
  }

  private List<Double> trueVbUm(Level level, List<DemoReport.Bore> made) {
    return raisedInBore.getOrDefault(level, List.of()).stream()
        .filter(bore -> bore < made.size())
        .map(bore -> made.get(bore).vbUm())
        .toList();
  }

  private static void print(String row, List<Run> runs) {
    double[] alarmsUm = all(runs, Run::alarmsUm);
    System.out.printf(
        Locale.ROOT,
        "| %s | %d | %.0f to %.0f | %d | %d | %.0f | %.0f | %.1f | %d |%n",
        row,
        alarmsUm.length,
        StatUtils.min(alarmsUm),
        StatUtils.max(alarmsUm),
        Arrays.stream(alarmsUm).filter(vbUm -> vbUm < WORN_UM).count(),
        runs.stream().mapToLong(Run::missed).sum(),
        StatUtils.min(all(runs, Run::warningsUm)),
        Arrays.stream(all(runs, Run::vbErrorsUm)).map(Math::abs).average().orElse(Double.NaN),
        StatUtils.percentile(runs.stream().flatMapToDouble(Run::sizeErrorsUm).toArray(), 95),
        runs.stream().mapToInt(run -> run.result().stops().size()).sum());
  }

  private static double[] all(List<Run> runs, Function<Run, List<Double>> values) {
    return runs.stream()
        .flatMap(run -> values.apply(run).stream())
        .mapToDouble(Double::doubleValue)
        .toArray();
  }
}
