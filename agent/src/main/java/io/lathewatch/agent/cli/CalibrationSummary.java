package io.lathewatch.agent.cli;

import io.lathewatch.agent.event.Json;
import io.lathewatch.agent.report.CalibrationReport;
import io.lathewatch.mechanics.calibration.Calibration;
import io.lathewatch.mechanics.calibration.CalibrationResult;
import io.lathewatch.mechanics.calibration.Candidate;
import io.lathewatch.mechanics.calibration.HeldOut;
import io.lathewatch.mechanics.calibration.Interval;
import io.lathewatch.mechanics.model.ModelKind;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** What {@code calibrate} prints. The components are its JSON fields. */
record CalibrationSummary(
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
    String file) {

  record ByForce(double fc, double ff, double fp) {
    static ByForce of(IntToDoubleFunction axis) {
      return new ByForce(axis.applyAsDouble(0), axis.applyAsDouble(1), axis.applyAsDouble(2));
    }

    @Override
    public String toString() {
      return String.format(Locale.ROOT, "Fc %.1f %%, Ff %.1f %%, Fp %.1f %%", fc, ff, fp);
    }
  }

  record Rank(ModelKind model, String option, boolean corrected, double looMeanErrorPercent) {
    static Rank of(CalibrationResult.Score score) {
      Candidate candidate = score.candidate();
      return new Rank(
          candidate.kind(), candidate.option(), candidate.corrected(), score.meanErrorPercent());
    }
  }

  static CalibrationSummary of(CalibrationResult result, int rows, Path file) {
    Calibration calibration = result.calibration();
    List<HeldOut> heldOut = result.heldOut();
    return new CalibrationSummary(
        result.chosen().kind(),
        result.chosen().corrected(),
        result.meanErrorPercent(),
        heldOut.isEmpty() ? null : ByForce.of(axis -> HeldOut.meanErrorPercent(heldOut, axis)),
        Json.label(result.validation()),
        ByForce.of(calibration.uncertainty()::percent),
        rows,
        calibration.range().apMm(),
        calibration.range().feedMm(),
        calibration.spec().coefficients(),
        calibration.wear().calibrated(),
        result.ranking().stream().map(Rank::of).toList(),
        result.notes(),
        file.toString());
  }

  void print(CalibrationResult result, PrintWriter out) {
    printRanking(result, out);
    out.println("Model:       " + result.chosen());
    out.println("Mean error:  " + CalibrationReport.error(result));
    if (looErrorPercent != null) {
      out.println("By force:    " + looErrorPercent);
    }
    out.println("One sigma:   " + sigmaPercent);
    out.println("Range:       " + result.calibration().range());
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
    out.println();
  }
}
