package io.lathewatch.bench.accuracy;

import io.lathewatch.bench.Data;
import io.lathewatch.mechanics.MeasuredCut;
import io.lathewatch.mechanics.calibration.CalibrationResult;
import io.lathewatch.mechanics.calibration.Calibrator;
import io.lathewatch.mechanics.calibration.Candidate;
import io.lathewatch.mechanics.calibration.HeldOut;
import io.lathewatch.mechanics.geometry.Profile;
import io.lathewatch.mechanics.geometry.Tool;
import io.lathewatch.mechanics.model.ForceModel;
import io.lathewatch.mechanics.model.ModelKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The error of {@code calibrate} on the six published tables. Each cut is predicted by a whole new
 * calibration of the other cuts, with its own choice of model.
 */
public final class ForceAccuracy {
  static final List<Table> TABLES =
      List.of(
          new Table("C45", "horvath-c45", Tool.nosed(0.4, 93, 55), 3.0),
          new Table("KO36", "horvath-ko36", Tool.nosed(0.4, 93, 55), 3.0),
          new Table("AS12", "horvath-as12", Tool.nosed(0.4, 93, 55), 3.0),
          new Table(
              "AISI 410, TNMG 16 04 04-MF",
              "ntnu-aisi410-tnmg160404-mf",
              Tool.nosed(0.4, 91, 60),
              4.5),
          new Table(
              "AISI 410, TNMG 16 04 08-MM",
              "ntnu-aisi410-tnmg160408-mm",
              Tool.nosed(0.8, 91, 60),
              6),
          new Table(
              "AISI 410, RCMT 12 04 M0",
              "ntnu-aisi410-rcmt1204m0",
              new Tool(new Profile.Round(6)),
              10));

  private static final int FEW_CUTS = 6;
  private static final int DRAWS = 20;

  record Table(String title, String name, Tool tool, double targetPercent) {
    List<MeasuredCut> cuts() {
      return CalibratedTool.read(Data.checkout("config/tables/" + name + ".csv"));
    }

    CalibrationResult calibrate(List<MeasuredCut> cuts) {
      return new Calibrator(tool).calibrate(cuts, name);
    }

    /** No table repeats a cut, so one row is one condition. */
    List<HeldOut> leftOut() {
      List<MeasuredCut> cuts = cuts();
      return cuts.stream().flatMap(cut -> unseen(cuts, List.of(cut)).stream()).toList();
    }

    /** Calibrates on a few cuts drawn at random, and predicts all the others. */
    List<HeldOut> fromFew(long seed) {
      List<MeasuredCut> cuts = new ArrayList<>(cuts());
      Collections.shuffle(cuts, new Random(seed));
      return unseen(cuts, cuts.subList(FEW_CUTS, cuts.size()));
    }

    private List<HeldOut> unseen(List<MeasuredCut> all, List<MeasuredCut> out) {
      ForceModel model =
          calibrate(all.stream().filter(cut -> !out.contains(cut)).toList()).calibration().model();
      return out.stream()
          .map(cut -> new HeldOut(cut, model.forces(cut.apMm(), cut.feedMm())))
          .toList();
    }
  }

  private ForceAccuracy() {}

  /** One whole calibration, for the speed bench. */
  public static void calibrateC45() {
    TABLES.get(0).calibrate(TABLES.get(0).cuts());
  }

  public static void main(String[] args) {
    System.out.println(
        "| Table | Cuts | Chosen | Mean error, % | Target | Fc | Ff | Fp | From six cuts |");
    System.out.println("|---|---|---|---|---|---|---|---|---|");
    List<CalibrationResult> results = new ArrayList<>();
    for (Table table : TABLES) {
      CalibrationResult result = table.calibrate(table.cuts());
      results.add(result);
      printError(table, result.chosen());
    }
    System.out.printf(
        "%n| Table | %s |%n",
        Arrays.stream(ModelKind.values())
            .map(ModelKind::toString)
            .collect(Collectors.joining(" | ")));
    System.out.println("|---".repeat(1 + ModelKind.values().length) + "|");
    IntStream.range(0, TABLES.size()).forEach(i -> printModels(TABLES.get(i), results.get(i)));
  }

  private static void printError(Table table, Candidate chosen) {
    List<HeldOut> rows = table.leftOut();
    List<HeldOut> few =
        IntStream.range(0, DRAWS).mapToObj(table::fromFew).flatMap(List::stream).toList();
    System.out.printf(
        Locale.ROOT,
        "| %s | %d | %s | %.2f | %.1f | %.1f | %.1f | %.1f | %.1f |%n",
        table.title(),
        rows.size(),
        chosen,
        HeldOut.meanErrorPercent(rows),
        table.targetPercent(),
        HeldOut.meanErrorPercent(rows, 0),
        HeldOut.meanErrorPercent(rows, 1),
        HeldOut.meanErrorPercent(rows, 2),
        HeldOut.meanErrorPercent(few));
  }

  private static void printModels(Table table, CalibrationResult result) {
    String cells =
        Arrays.stream(ModelKind.values())
            .map(
                kind ->
                    String.format(
                        Locale.ROOT,
                        "%.1f / %.1f",
                        error(result, new Candidate(kind, "", false)),
                        error(result, new Candidate(kind, "", true))))
            .collect(Collectors.joining(" | "));
    System.out.printf("| %s | %s |%n", table.title(), cells);
  }

  private static double error(CalibrationResult result, Candidate candidate) {
    return result.ranking().stream()
        .filter(score -> score.candidate().equals(candidate))
        .findFirst()
        .orElseThrow()
        .meanErrorPercent();
  }
}
