package io.lathewatch.agent.calibrate;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.lathewatch.agent.event.Json;
import io.lathewatch.agent.report.CalibrationReport;
import io.lathewatch.mechanics.MeasuredCut;
import io.lathewatch.mechanics.calibration.Basis;
import io.lathewatch.mechanics.calibration.Calibration;
import io.lathewatch.mechanics.calibration.CalibrationResult;
import io.lathewatch.mechanics.calibration.Candidate;
import io.lathewatch.mechanics.calibration.HeldOut;
import io.lathewatch.mechanics.calibration.Interval;
import io.lathewatch.mechanics.calibration.SpeedLaw;
import io.lathewatch.mechanics.model.EdgeRounding;
import io.lathewatch.mechanics.model.ModelKind;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What {@code calibrate} prints. The components are its JSON fields. */
public record CalibrationSummary(
    ModelKind model,
    boolean corrected,
    @Nullable Double looMeanErrorPercent,
    @Nullable ByForce looErrorPercent,
    String validation,
    ByForce sigmaPercent,
    int rows,
    Interval apMm,
    Interval feedMm,
    Map<String, Double> coefficients,
    boolean wearCalibrated,
    List<Rank> ranking,
    List<String> notes,
    String file,
    Basis basis,
    @JsonProperty("vc_m_min") @Nullable Speeds vcMMin,
    List<Coefficient> intervals,
    List<CalibrationResult.LeftOut> notRanked,
    @Nullable Rounding rounding,
    List<Residual> residuals) {

  record Speeds(double least, double middle, double most) {}

  /** With its 95 % interval. */
  record Coefficient(String name, double value, @Nullable Double low, @Nullable Double high) {}

  /**
   * A row, and what was predicted for it when it was left out. The residual is the measured force
   * less that.
   */
  record Residual(
      double apMm,
      double feedMm,
      @JsonProperty("vc_m_min") @Nullable Double vcMMin,
      ByForce measuredN,
      ByForce predictedN,
      ByForce residualN,
      ByForce errorPercent) {
    static Residual of(HeldOut row) {
      MeasuredCut cut = row.cut();
      return new Residual(
          cut.apMm(),
          cut.feedMm(),
          cut.vcMMin(),
          ByForce.of(cut.forces()::component),
          ByForce.of(row.predicted()::component),
          ByForce.of(cut.forces().minus(row.predicted())::component),
          ByForce.of(row::errorPercent));
    }
  }

  record UnitForce(int angleDeg, double tangentialMpa, double normalMpa) {}

  record Rounding(
      double edgeRadiusUm,
      double cuttingSlopeMpa,
      double thrustSlopeMpa,
      double criticalAngleDeg,
      double minChipUm,
      double unstableLayerUm,
      List<UnitForce> unitForces) {
    static Rounding of(EdgeRounding edge) {
      return new Rounding(
          1000 * edge.edgeRadiusMm(),
          edge.cuttingSlope(),
          edge.feedSlope(),
          Math.toDegrees(edge.criticalAngleRad()),
          1000 * edge.minChipThicknessMm(),
          1000 * edge.unstableLayerMm(),
          IntStream.iterate(0, deg -> deg <= 90, deg -> deg + 5)
              .mapToObj(
                  deg ->
                      new UnitForce(
                          deg,
                          edge.unitTangential(Math.toRadians(deg)),
                          edge.unitNormal(Math.toRadians(deg))))
              .toList());
    }
  }

  /** Null for a force that was not measured. */
  record ByForce(@Nullable Double fc, @Nullable Double ff, @Nullable Double fp) {
    static ByForce of(IntToDoubleFunction axis) {
      return new ByForce(
          known(axis.applyAsDouble(0)), known(axis.applyAsDouble(1)), known(axis.applyAsDouble(2)));
    }
  }

  private static @Nullable Double known(double value) {
    return Double.isFinite(value) ? value : null;
  }

  record Rank(ModelKind model, String option, boolean corrected, double looMeanErrorPercent) {
    static Rank of(CalibrationResult.Score score) {
      Candidate candidate = score.candidate();
      return new Rank(
          candidate.kind(), candidate.option(), candidate.corrected(), score.meanErrorPercent());
    }
  }

  public static CalibrationSummary of(CalibrationResult result, int rows, Path file) {
    Calibration calibration = result.calibration();
    List<HeldOut> heldOut = result.heldOut();
    SpeedLaw speed = calibration.speed();
    return new CalibrationSummary(
        result.chosen().kind(),
        result.chosen().corrected(),
        result.meanErrorPercent(),
        heldOut.isEmpty() ? null : ByForce.of(axis -> HeldOut.meanErrorPercent(heldOut, axis)),
        Json.label(result.validation()),
        ByForce.of(calibration.usualUncertainty()::percent),
        rows,
        calibration.range().apMm(),
        calibration.range().feedMm(),
        calibration.spec().coefficients(),
        calibration.wear().calibrated(),
        result.ranking().stream().map(Rank::of).toList(),
        result.notes(),
        file.toString(),
        calibration.basis(),
        speed == null
            ? null
            : new Speeds(speed.leastMMin(), calibration.middleSpeedMMin(), speed.mostMMin()),
        result.estimates().stream()
            .map(
                one ->
                    new Coefficient(one.name(), one.value(), known(one.low()), known(one.high())))
            .toList(),
        result.leftOut(),
        calibration.rounding() == null ? null : Rounding.of(calibration.edgeRounding()),
        heldOut.stream().map(Residual::of).toList());
  }

  public void print(CalibrationResult result, PrintWriter out) {
    printRanking(result, out);
    out.println("Model:       " + result.chosen());
    out.println("Mean error:  " + CalibrationReport.error(result));
    if (looErrorPercent != null) {
      out.println(
          "By force:    "
              + CalibrationReport.percents(
                  axis -> HeldOut.meanErrorPercent(result.heldOut(), axis)));
    }
    out.println(
        "One sigma:   "
            + CalibrationReport.percents(result.calibration().usualUncertainty()::percent));
    out.println("Range:       " + CalibrationReport.range(result.calibration()));
    if (rounding != null) {
      out.println(
          "Rounding:    " + CalibrationReport.rounding(result.calibration().edgeRounding()));
    }
    notes.forEach(note -> out.println("Note: " + note));
    out.println("Wrote " + file);
  }

  private static void printRanking(CalibrationResult result, PrintWriter out) {
    if (result.ranking().isEmpty()) {
      return;
    }
    out.println("Error, %  Model");
    for (CalibrationResult.Score score : result.ranking()) {
      String mark = score.candidate().equals(result.chosen()) ? "  <- chosen" : "";
      out.printf(Locale.ROOT, "%8.2f  %s%s%n", score.meanErrorPercent(), score.candidate(), mark);
    }
    out.println(CalibrationReport.choice(result));
    CalibrationReport.notRanked(result).forEach(out::println);
    out.println();
  }
}
