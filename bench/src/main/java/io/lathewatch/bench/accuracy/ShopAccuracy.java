package io.lathewatch.bench.accuracy;

import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.demo.AttendedRun;
import io.lathewatch.agent.demo.DemoMachine;
import io.lathewatch.agent.demo.DemoReport;
import io.lathewatch.agent.demo.ScratchFolder;
import io.lathewatch.agent.demo.ShopMachine;
import io.lathewatch.agent.event.Alarm;
import io.lathewatch.agent.event.AlarmKind;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.Json;
import io.lathewatch.agent.event.Level;
import io.lathewatch.agent.event.Verdict;
import io.lathewatch.simulator.Job;
import io.lathewatch.simulator.VirtualLathe;
import io.lathewatch.simulator.shop.Effect;
import io.lathewatch.simulator.shop.Shop;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/**
 * Diameter errors and verdicts in the simulated shop, over 20 seeds of 60 parts. A verdict is the
 * one given as the bore was finished. Optional arguments: seeds such as 101-120, then the rows.
 */
public final class ShopAccuracy {
  private static final String SEEDS = "1-20";
  private static final int PARTS = 60;
  private static final double HALF_WIDTH_UM = 12.5;
  private static final double ALLOWED_BEYOND_UM = 2;

  /** A wear alarm from this VB on is true: the limit is 300 µm. */
  private static final double WORN_UM = 240;

  private static final Pattern NAMED_BORE = Pattern.compile("(?:Bore|bore|,) (\\d+)\\b");

  private ShopAccuracy() {}

  record Run(List<DemoReport.Bore> bores, int stops, int falseAlarms, int sizeAlarms) {}

  public static void main(String[] args) {
    String range = args.length == 0 ? SEEDS : args[0];
    int first = range.contains("-") ? Integer.parseInt(range.replaceFirst("-.*", "")) : 1;
    int last = Integer.parseInt(range.replaceFirst(".*-", ""));
    Map<String, Set<Effect>> rows = new LinkedHashMap<>();
    rows.put("reference", Set.of());
    Arrays.stream(Effect.values()).forEach(effect -> rows.put(Json.label(effect), Set.of(effect)));
    rows.put("all", EnumSet.allOf(Effect.class));
    if (args.length > 1) {
      rows.keySet().retainAll(List.of(args).subList(1, args.length));
    }
    System.out.println(
        "| Effect | Bores | 95th percentile, µm | Worst, µm | Stops | False alarms | True size alarms | Called on size | Of those, 2 µm outside | Within 2σ | Blind | Blind, called on size |");
    System.out.println("|---" + "|--:".repeat(11) + "|");
    rows.forEach(
        (name, effects) ->
            print(
                name,
                IntStream.rangeClosed(first, last)
                    .parallel()
                    .mapToObj(seed -> run(effects, seed, PARTS))
                    .toList()));
  }

  static Run run(Set<Effect> effects, long seed, int parts) {
    Shop shop = new Shop(effects, seed);
    Job job = effects.isEmpty() ? Job.reference() : Job.reference().in(shop);
    try (ScratchFolder scratch = new ScratchFolder()) {
      MachineFile machine =
          ShopMachine.of(DemoMachine.shipped(), shop, scratch.path()).read(scratch.path());
      return run(job, machine, seed, parts * shop.features().size());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Run run(Job job, MachineFile machine, long seed, int bores) {
    DemoReport report = DemoReport.quiet();
    VirtualLathe lathe = new VirtualLathe(job, VirtualLathe.DEFAULT_RATE_HZ, seed, report);
    Map<Alarm, Integer> madeBefore = new LinkedHashMap<>();
    DemoReport.Result result =
        AttendedRun.bores(
            lathe,
            machine,
            report,
            bores,
            event -> {
              if (event instanceof Event.AlarmRaised raised
                  && raised.alarm().level() == Level.ALARM) {
                madeBefore.put(raised.alarm(), report.bores());
              }
            });

    List<Alarm> unfounded =
        madeBefore.keySet().stream()
            .filter(alarm -> !founded(alarm, result.bores(), madeBefore.getOrDefault(alarm, 0)))
            .toList();
    unfounded.forEach(alarm -> System.err.printf("Seed %d: %s%n", seed, alarm.evidence()));
    result.stops().stream().limit(1).forEach(why -> System.err.printf("Seed %d: %s%n", seed, why));
    long ofSize =
        madeBefore.keySet().stream()
            .filter(alarm -> alarm.kind() == AlarmKind.SIZE && !unfounded.contains(alarm))
            .count();
    return new Run(
        result.bores(),
        result.stops().size() + (report.bores() < bores ? 1 : 0),
        unfounded.size(),
        (int) ofSize);
  }

  /** A size alarm is true if a bore that it names is outside its limits, or all but. */
  private static boolean founded(Alarm alarm, List<DemoReport.Bore> bores, int made) {
    return switch (alarm.kind()) {
      case WEAR ->
          bores.get(Math.min(made, bores.size() - 1)).vbUm() >= WORN_UM
              || (made > 0 && bores.get(made - 1).vbUm() >= WORN_UM);
      case SIZE ->
          NAMED_BORE
              .matcher(alarm.evidence())
              .results()
              .map(named -> Integer.parseInt(named.group(1)))
              .anyMatch(
                  number ->
                      number <= bores.size()
                          && Math.abs(bores.get(number - 1).errorUm())
                              > HALF_WIDTH_UM - ALLOWED_BEYOND_UM);
      default -> false;
    };
  }

  private static void print(String name, List<Run> runs) {
    List<DemoReport.Bore> all = runs.stream().flatMap(run -> run.bores().stream()).toList();
    List<DemoReport.Bore> seen = all.stream().filter(bore -> !bore.blind()).toList();
    List<DemoReport.Bore> onSize =
        all.stream().filter(bore -> bore.verdict() == Verdict.ON_SIZE).toList();
    double[] errorsUm = seen.stream().mapToDouble(bore -> Math.abs(bore.errorUm())).toArray();
    System.out.printf(
        Locale.ROOT,
        "| %s | %d | %.1f | %.1f | %d | %d | %d | %.1f %% | %d | %.1f %% | %d | %d |%n",
        name,
        all.size(),
        StatUtils.percentile(errorsUm, 95),
        StatUtils.max(errorsUm),
        runs.stream().mapToInt(Run::stops).sum(),
        runs.stream().mapToInt(Run::falseAlarms).sum(),
        runs.stream().mapToInt(Run::sizeAlarms).sum(),
        100.0 * onSize.size() / all.size(),
        onSize.stream()
            .filter(bore -> Math.abs(bore.errorUm()) > HALF_WIDTH_UM + ALLOWED_BEYOND_UM)
            .count(),
        100.0 * seen.stream().filter(ShopAccuracy::withinTwoSigma).count() / seen.size(),
        all.size() - seen.size(),
        onSize.stream().filter(DemoReport.Bore::blind).count());
  }

  private static boolean withinTwoSigma(DemoReport.Bore bore) {
    Double expectedUm = bore.expectedErrorUm();
    Double sigmaUm = bore.errorSigmaUm();
    return expectedUm != null
        && sigmaUm != null
        && Math.abs(bore.errorUm() - expectedUm) <= 2 * sigmaUm;
  }
}
