package io.lathewatch.agent.cli;

import io.lathewatch.agent.config.CalibrationText;
import io.lathewatch.agent.report.CalibrationReport;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.text.PendingFile;
import io.lathewatch.mechanics.MeasuredCut;
import io.lathewatch.mechanics.MechanicsException;
import io.lathewatch.mechanics.calibration.CalibrationResult;
import io.lathewatch.mechanics.calibration.Calibrator;
import io.lathewatch.mechanics.model.ModelKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "calibrate",
    description = "Fits the force models to test cuts, and the wear law if the table has vb_um.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  lathewatch calibrate cuts.csv --nose-radius 0.4 --entering-angle 93 --nose-angle 55 --out c45.toml",
      "  lathewatch calibrate cuts.xlsx --insert \"TNMG 16 04 04\" --entering-angle 91 \\",
      "      --out bore.toml --report bore.html",
    })
final class CalibrateCommand implements Runnable {
  @Parameters(
      paramLabel = "TABLE",
      description =
          "CSV or xlsx with ap_mm, feed_mm, fc_n, ff_n and fp_n; optionally vc_m_min, edge and vb_um.")
  private Path table;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The calibration to write.")
  private Path out;

  @Option(
      names = {"--report", "--html"},
      paramLabel = "FILE",
      description = "Also write an HTML report with plots.")
  private @Nullable Path report;

  @Option(
      names = "--model",
      paramLabel = "NAME",
      description =
          "Fit only kienzle, fine-turning, colwell, young, curved-chip or restricted-flow.")
  private @Nullable String model;

  @Option(
      names = "--source",
      paramLabel = "TEXT",
      description = "What was cut, kept in the file. Default: the table's name.")
  private @Nullable String source;

  @Mixin private GeometryFlags geometry;
  @Mixin private TableFlags tableFlags;
  @Mixin private Output output;

  private int quartersShown;

  @Override
  public void run() {
    ModelKind only = model == null ? null : ModelKind.named(model);
    Calibrator calibrator = new Calibrator(geometry.tool(), only, this::showProgress);
    List<MeasuredCut> cuts = tableFlags.read(table);
    requireSeparateFiles();
    Overwriting.allowIf(
        out, "only a calibration is replaced", text -> text.contains("calibration_version"));
    Overwriting.allowPage(report);
    try (PendingFile file = new PendingFile(out)) {
      CalibrationResult result = calibrate(calibrator, cuts);
      file.append(CalibrationText.of(result.calibration()));
      if (report != null) {
        CalibrationReport.of(result).write(report);
      }
      file.commit();
      CalibrationSummary summary = CalibrationSummary.of(result, cuts.size(), out);
      output.result(summary, text -> summary.print(result, text));
    }
  }

  private CalibrationResult calibrate(Calibrator calibrator, List<MeasuredCut> cuts) {
    output.progress().printf("Fitting the models to %s%n", table).flush();
    try {
      return calibrator.calibrate(
          cuts, Objects.requireNonNullElse(source, String.valueOf(table.getFileName())));
    } catch (MechanicsException e) {
      throw new BadInputException(table + ": " + e.getMessage(), e);
    }
  }

  private void showProgress(double share) {
    if ((int) (4 * share) > quartersShown) {
      quartersShown = (int) (4 * share);
      output.progress().printf("Cross-validating: %d %%%n", 25 * quartersShown).flush();
    }
  }

  private void requireSeparateFiles() {
    if (same(out, table) || (report != null && (same(report, table) || same(report, out)))) {
      throw new BadInputException(
          "The table, --out and --report must be different files, or one would overwrite another.");
    }
  }

  private static boolean same(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException notBothThere) {
      return one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    }
  }
}
