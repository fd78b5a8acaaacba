package io.lathewatch.agent.cli.analysis;

import io.lathewatch.agent.calibrate.CalibrationSummary;
import io.lathewatch.agent.calibrate.Fitting;
import io.lathewatch.agent.calibrate.TestCuts;
import io.lathewatch.agent.cli.common.Output;
import io.lathewatch.agent.config.calibration.CalibrationFile;
import io.lathewatch.agent.output.Overwriting;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.table.OrthogonalRow;
import io.lathewatch.mechanics.calibration.Calibration;
import io.lathewatch.mechanics.calibration.CalibrationResult;
import io.lathewatch.mechanics.calibration.Calibrator;
import io.lathewatch.mechanics.calibration.Handbook;
import io.lathewatch.mechanics.model.ModelKind;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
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
      "  lathewatch calibrate six-cuts.csv --material 316L --insert CNMG120408 --entering-angle 95 --out 316l.toml",
      "  lathewatch calibrate --from bore.toml --insert DNMG150608 --entering-angle 93 --out dnmg.toml",
      "  lathewatch calibrate tests.csv --orthogonal --test-rake 0 --insert TCMW16T304 --entering-angle 90 \\",
      "      --out ti.toml",
    })
public final class CalibrateCommand implements Runnable {
  @Parameters(
      paramLabel = "TABLE",
      arity = "0..1",
      description =
          "CSV or xlsx with ap_mm, feed_mm, and any of fc_n, ff_n and fp_n; optionally vc_m_min, edge and vb_um.")
  private @Nullable Path table;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The calibration to write.")
  private Path out;

  @Option(
      names = {"--report", "--html"},
      paramLabel = "FILE",
      description = "Also write an HTML report, or with the ending .svg its plots as one figure.")
  private @Nullable Path report;

  @Option(
      names = "--model",
      paramLabel = "NAME",
      description =
          "Fit only kienzle, fine-turning, power-law, colwell, young, curved-chip or restricted-flow.")
  private @Nullable String model;

  @Option(
      names = "--source",
      paramLabel = "TEXT",
      description = "What was cut, kept in the file. Default: the table's name.")
  private @Nullable String source;

  @Option(
      names = "--material",
      paramLabel = "NAME",
      description =
          "Start from the handbook's constants for this material, and narrow them with the table's few cuts.")
  private @Nullable String material;

  @Option(
      names = "--from",
      paramLabel = "CALIBRATION",
      description = "Start from a calibration, carried to the geometry given. A table narrows it.")
  private @Nullable String from;

  @ArgGroup(exclusive = false, heading = "Orthogonal tests:%n")
  private @Nullable OrthogonalFlags orthogonal;

  @Mixin private GeometryFlags geometry;
  @Mixin private TableFlags tableFlags;
  @Mixin private Output output;

  private int quartersShown;

  @Override
  public void run() {
    requireOneWay();
    Fitting fitting = fitting();
    Overwriting.requireSeparate("--out", out, table, Overwriting.ifFile(from));
    Overwriting.requireSeparate("--report", report, table, out);
    Overwriting.allowCalibration(out);
    Overwriting.allowPlot(report);
    CalibrationResult result = fitting.write(table, out, report, this::showStart);
    CalibrationSummary summary = CalibrationSummary.of(result, fitting.rows(), out);
    output.result(summary, text -> summary.print(result, text));
  }

  private void requireOneWay() {
    boolean starts = material != null || from != null;
    if (Stream.of(material, from, orthogonal).filter(Objects::nonNull).count() > 1
        || (starts && (model != null || source != null))) {
      throw new BadInputException(
          "Give only one of --material, --from and --orthogonal. The first two take no --model or --source.");
    }
    if (table == null && !starts) {
      throw new BadInputException(
          "The TABLE of test cuts is missing. See 'lathewatch calibrate --help'.");
    }
  }

  /** Reads the input, and leaves the work to be done. */
  private Fitting fitting() {
    Path file = table;
    if (file == null) {
      return Fitting.narrowing(start(), List.of());
    }
    ModelKind only = model == null ? null : ModelKind.named(model);
    String what = Objects.requireNonNullElse(source, String.valueOf(file.getFileName()));
    OrthogonalFlags tests = orthogonal;
    if (tests != null) {
      List<OrthogonalRow> rows = tableFlags.readOrthogonal(file);
      return Fitting.orthogonal(
          rows, () -> geometry.tool(TestCuts.edgeRadiusUm(rows)), tests.rakeDeg(), only, what);
    }
    if (material != null || from != null) {
      return Fitting.narrowing(start(), tableFlags.read(file));
    }
    Calibrator calibrator = new Calibrator(geometry.tool(), only, this::showProgress);
    return Fitting.ofCuts(calibrator, tableFlags.read(file), what);
  }

  private Calibration start() {
    return material != null
        ? Handbook.FITTED.start(material, geometry.tool())
        : geometry.applyTo(CalibrationFile.load(Objects.requireNonNull(from), Path.of("")));
  }

  private void showStart() {
    if (table != null) {
      output.progress().printf("Fitting the models to %s%n", table).flush();
    }
  }

  private void showProgress(double share) {
    if ((int) (4 * share) > quartersShown) {
      quartersShown = (int) (4 * share);
      output.progress().printf("Cross-validating: %d %%%n", 25 * quartersShown).flush();
    }
  }
}
