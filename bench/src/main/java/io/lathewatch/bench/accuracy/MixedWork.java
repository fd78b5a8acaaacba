package io.lathewatch.bench.accuracy;

import io.lathewatch.agent.config.calibration.CalibrationFile;
import io.lathewatch.agent.event.Findings;
import io.lathewatch.agent.event.Json;
import io.lathewatch.agent.event.Level;
import io.lathewatch.agent.signal.cut.CutSummary;
import io.lathewatch.agent.signal.cut.Window;
import io.lathewatch.agent.wear.EdgeMonitor;
import io.lathewatch.agent.wear.EdgeStatus;
import io.lathewatch.agent.wear.VbVerdict;
import io.lathewatch.agent.wear.WearSettings;
import io.lathewatch.agent.wear.cut.CutConditions;
import io.lathewatch.agent.wear.cut.Material;
import io.lathewatch.agent.wear.cut.WearModel;
import io.lathewatch.mechanics.ForcePredictor;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.Prediction;
import io.lathewatch.mechanics.calibration.Calibration;
import io.lathewatch.mechanics.calibration.Handbook;
import io.lathewatch.simulator.physics.Insert;
import io.lathewatch.simulator.physics.KienzleForces;
import io.lathewatch.simulator.physics.Load;
import io.lathewatch.simulator.physics.Steel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;

/**
 * Lives of edges that bore parts in three passes, fed to the monitor window by window with no
 * signal chain. The forces are Kienzle's with constants drawn for each seed, and share nothing with
 * the monitor's model.
 */
public final class MixedWork {
  private static final int SEEDS = 20;
  static final int EDGES = 3;
  private static final double WINDOW_S = 0.25;
  private static final int WINDOWS = 28;
  private static final double PART_UM = 250.0 / 60;
  private static final double FEED_MM = 0.1;
  private static final double USUAL_M_MIN = 200;

  /** An edge that has not alarmed by then is taken out. */
  static final double SPENT_UM = 600;

  /** What makes the work hard. */
  enum Trouble {
    /** A second steel that nobody declares, and batches 25 % apart, under one program name. */
    STEELS,
    /** The same steels, drawn anew for each part. */
    SHUFFLED,
    OVERRIDE,
    G96,
    CAST,
    KEYWAY,
    /** 300 to 900 MPa, with the true VB entered once in each life. */
    PRESSURE,
    /** Each of the model's forces is off by up to 30 %, beside what its shape misses. */
    MODEL,
    /** The wear of a whole part comes at once. */
    STAIRS,
    /** The same, six times as fast. */
    LEAPS
  }

  /**
   * One edge.
   *
   * @param alarmUm the true VB at the first alarm, and {@code warningUm} at the first warning
   * @param errorUm the mean error of VB below 300 µm
   * @param asked whether a true VB was called odd
   */
  record Life(double alarmUm, double warningUm, double errorUm, double covered, boolean asked) {}

  static final Set<Trouble> TOGETHER =
      EnumSet.complementOf(EnumSet.of(Trouble.SHUFFLED, Trouble.STAIRS, Trouble.LEAPS));

  private final Set<Trouble> troubles;
  private final Random random;
  private final Insert insert;
  private final List<Steel> steels;
  private final int lot;
  private final EdgeMonitor monitor;
  private double timeS;
  private double vbUm;
  private int part;

  private MixedWork(Material material, Set<Trouble> troubles, long seed) {
    this.troubles = troubles;
    random = new Random(new SplittableRandom(seed).nextLong());
    insert = KienzleForces.drawn(random, has(Trouble.PRESSURE) ? random.nextDouble(300, 900) : 550);
    Steel second = new Steel(random.nextDouble(0.7, 1.4), random.nextDouble(0.75, 1.35));
    steels = List.of(Steel.USUAL, Steel.USUAL.times(1.25), second, second.times(1.25));
    lot = random.nextInt(3, 15);
    WearModel model = material.forWear(Material.OF_THE_TOOL);
    Forces off = has(Trouble.MODEL) ? wrongness() : new Forces(1, 1, 1);
    monitor =
        new EdgeMonitor(
            1,
            Map.of(
                Material.OF_THE_TOOL,
                new WearModel(model.id(), scaled(model.sharp(), off), model.law(), false)),
            WearSettings.DEFAULT,
            Findings.NONE,
            null);
  }

  public static void main(String[] args) {
    Calibration tested = CalibrationFile.load("aisi410", Path.of(""));
    System.out.println(
        "| Start | Trouble | Lives | Alarms below 240 µm | Median, µm | Above 450 µm | Mean error of VB, µm | Within 2σ | True VB questioned |");
    System.out.println("|---|---" + "|--:".repeat(7) + "|");
    for (Calibration start : List.of(tested, Handbook.FITTED.start("P", tested.tool()))) {
      Material material = Material.of(start);
      print(start, "none", lives(material, Set.of(), SEEDS));
      for (Trouble trouble : Trouble.values()) {
        print(start, Json.label(trouble), lives(material, Set.of(trouble), SEEDS));
      }
      print(start, "together", lives(material, TOGETHER, SEEDS));
    }
  }

  private static void print(Calibration start, String troubles, List<Life> lives) {
    double[] alarmsUm = lives.stream().mapToDouble(Life::alarmUm).toArray();
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %d | %d | %.0f | %d | %.0f | %.0f %% | %d |%n",
        start.basis(),
        troubles,
        lives.size(),
        Arrays.stream(alarmsUm).filter(vbUm -> vbUm < ShopWear.WORN_UM).count(),
        StatUtils.percentile(alarmsUm, 50),
        Arrays.stream(alarmsUm).filter(vbUm -> vbUm > ShopWear.MISSED_UM).count(),
        lives.stream().mapToDouble(Life::errorUm).average().orElseThrow(),
        100 * lives.stream().mapToDouble(Life::covered).average().orElseThrow(),
        lives.stream().filter(Life::asked).count());
  }

  static List<Life> lives(Material material, Set<Trouble> troubles, int seeds) {
    return IntStream.rangeClosed(1, seeds)
        .mapToObj(seed -> new MixedWork(material, troubles, seed))
        .flatMap(work -> Stream.generate(work::life).limit(EDGES))
        .toList();
  }

  private boolean has(Trouble trouble) {
    return troubles.contains(trouble);
  }

  /** One factor for all three forces, or one force alone. */
  private Forces wrongness() {
    double factor = random.nextBoolean() ? 1.3 : 1 / 1.3;
    return List.of(
            new Forces(factor, factor, factor),
            new Forces(factor, 1, 1),
            new Forces(1, factor, 1),
            new Forces(1, 1, factor))
        .get(random.nextInt(4));
  }

  private static ForcePredictor scaled(ForcePredictor model, Forces by) {
    return new ForcePredictor() {
      @Override
      public Prediction predict(double apMm, double feedMm) {
        Prediction right = model.predict(apMm, feedMm);
        Forces f = right.forces();
        return new Prediction(
            new Forces(f.fcN() * by.fcN(), f.ffN() * by.ffN(), f.fpN() * by.fpN()),
            right.sigma(),
            right.edge(),
            right.inRange());
      }

      @Override
      public ForcePredictor atSpeed(double vcMMin) {
        return scaled(model.atSpeed(vcMMin), by);
      }
    };
  }

  private Life life() {
    vbUm = 0;
    double measureAtUm =
        has(Trouble.PRESSURE) ? random.nextDouble(60, 170) : Double.POSITIVE_INFINITY;
    double warningUm = SPENT_UM;
    boolean asked = false;
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    DoubleSummaryStatistics covered = new DoubleSummaryStatistics();
    while (vbUm < SPENT_UM && monitor.status().state() != Level.ALARM) {
      bore();
      if (vbUm >= measureAtUm) {
        measureAtUm = Double.POSITIVE_INFINITY;
        asked = monitor.measuredVb(null, vbUm, false) instanceof VbVerdict.Odd;
      }
      EdgeStatus status = monitor.status();

      warningUm = status.state() == Level.OK ? warningUm : Math.min(warningUm, vbUm);
      if (vbUm < WearSettings.DEFAULT.vbLimitUm()
          && status.vbUm() != null
          && status.vbSigmaUm() != null) {
        errors.accept(Math.abs(status.vbUm() - vbUm));
        covered.accept(Math.abs(status.vbUm() - vbUm) <= 2 * status.vbSigmaUm() ? 1 : 0);
      }
    }
    monitor.newEdge(null);
    return new Life(vbUm, warningUm, errors.getAverage(), covered.getAverage(), asked);
  }

  private void bore() {
    int steel =
        has(Trouble.SHUFFLED) ? random.nextInt(4) : has(Trouble.STEELS) ? part / lot % 4 : 0;
    part++;
    Insert cutting = insert.in(steels.get(steel).times(random.nextGaussian(1, 0.05)));
    double apMm = random.nextDouble(0.2, 0.4);
    double speedMMin = has(Trouble.G96) ? random.nextDouble(100, 280) : USUAL_M_MIN;
    vbUm += (has(Trouble.LEAPS) ? 6 : has(Trouble.STAIRS) ? 1 : 0) * PART_UM;
    for (int pass = 1; pass <= 3; pass++) {
      double override = has(Trouble.OVERRIDE) ? random.nextDouble(0.7, 1.3) : 1;
      double missMm =
          has(Trouble.CAST) && pass == 1
              ? random.nextDouble(-0.1, 0.1)
              : random.nextGaussian(0, 0.01);
      cut(
          cutting,
          apMm + missMm,
          new CutConditions(
              1,
              "BORE",
              pass,
              apMm,
              FEED_MM * override,
              Material.OF_THE_TOOL,
              speedMMin,
              100 * override,
              null));
    }
  }

  private void cut(Insert cutting, double realMm, CutConditions conditions) {
    double startS = timeS;
    double bySpeed = Math.pow(Objects.requireNonNull(conditions.speedMMin()) / USUAL_M_MIN, -0.15);
    Forces zero = noise(0.5);
    Forces sum = Forces.ZERO;
    for (int i = 0; i < WINDOWS; i++, timeS += WINDOW_S) {
      vbUm += has(Trouble.LEAPS) || has(Trouble.STAIRS) ? 0 : PART_UM / 3 / WINDOWS;
      Load load =
          cutting
              .at(realMm, Objects.requireNonNull(conditions.feedMm()), bySpeed, vbUm)
              .times(has(Trouble.KEYWAY) ? 0.92 : 1);
      Forces mean = new Forces(load.fcN(), load.ffN(), load.fpN()).plus(zero).plus(noise(0.5));
      monitor.window(new Window(timeS, timeS + WINDOW_S, mean, true), conditions);
      sum = sum.plus(mean);
    }
    Forces mean = sum.times(1.0 / WINDOWS);
    monitor.cutEnded(new CutSummary(startS, timeS, mean, mean, mean, Set.of()), conditions);
  }

  private Forces noise(double sigmaN) {
    return new Forces(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
        .times(sigmaN);
  }
}
