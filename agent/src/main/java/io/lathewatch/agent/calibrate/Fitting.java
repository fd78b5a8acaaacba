package io.lathewatch.agent.calibrate;

import io.lathewatch.agent.config.calibration.CalibrationText;
import io.lathewatch.agent.output.OutputKind;
import io.lathewatch.agent.report.CalibrationReport;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.table.OrthogonalRow;
import io.lathewatch.drivers.text.PendingFile;
import io.lathewatch.mechanics.MeasuredCut;
import io.lathewatch.mechanics.MechanicsException;
import io.lathewatch.mechanics.calibration.Calibration;
import io.lathewatch.mechanics.calibration.CalibrationResult;
import io.lathewatch.mechanics.calibration.Calibrator;
import io.lathewatch.mechanics.calibration.Narrowing;
import io.lathewatch.mechanics.calibration.OrthogonalCalibrator;
import io.lathewatch.mechanics.geometry.Tool;
import io.lathewatch.mechanics.model.ModelKind;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A calibration whose input has been read, and whose work is still to be done. */
public record Fitting(int rows, Supplier<CalibrationResult> work) {
  public static Fitting ofCuts(Calibrator calibrator, List<MeasuredCut> cuts, String source) {
    return new Fitting(cuts.size(), () -> calibrator.calibrate(cuts, source));
  }

  public static Fitting narrowing(Calibration start, List<MeasuredCut> cuts) {
    return new Fitting(cuts.size(), () -> Narrowing.of(start, cuts));
  }

  /**
   * From orthogonal tests.
   *
   * @param tool the one to predict, which need not be that of the tests
   * @param rakeDeg of the tests, for rows that give none
   */
  public static Fitting orthogonal(
      List<OrthogonalRow> rows,
      Supplier<Tool> tool,
      @Nullable Double rakeDeg,
      @Nullable ModelKind model,
      String source) {
    ModelKind kind = Objects.requireNonNullElse(model, ModelKind.CURVED_CHIP);
    return new Fitting(
        rows.size(),
        () ->
            new OrthogonalCalibrator(tool.get(), kind)
                .calibrate(
                    rows.stream().map(row -> TestCuts.orthogonal(row, rakeDeg)).toList(), source));
  }

  /**
   * Fits, and writes the calibration only once the report is written too.
   *
   * @param table named in a refusal
   * @param starting is told when the file has proved writable, and the work begins
   */
  public CalibrationResult write(
      @Nullable Path table, Path out, @Nullable Path report, Runnable starting) {
    try (PendingFile file = new PendingFile(out)) {
      starting.run();
      CalibrationResult result = fit(table);
      file.append(CalibrationText.of(result.calibration()));
      if (report != null) {
        writeReport(result, report);
      }
      file.commit();
      return result;
    }
  }

  private CalibrationResult fit(@Nullable Path table) {
    try {
      return work.get();
    } catch (MechanicsException e) {
      throw new BadInputException(table + ": " + e.getMessage(), e);
    }
  }

  private static void writeReport(CalibrationResult result, Path file) {
    if (OutputKind.isSvg(file) && result.heldOut().isEmpty()) {
      throw new BadInputException(
          file + ": there is nothing to plot with fewer than two cuts. Ask for an .html report.");
    }
    CalibrationReport.of(result).write(file);
  }
}
