package io.lathewatch.agent.cli.analysis;

import io.lathewatch.agent.assess.AssessReport;
import io.lathewatch.agent.assess.WearAssessment;
import io.lathewatch.agent.cli.common.Flags;
import io.lathewatch.agent.cli.common.Output;
import io.lathewatch.agent.config.calibration.CalibrationFile;
import io.lathewatch.agent.output.Overwriting;
import io.lathewatch.agent.wear.TableMonitor;
import io.lathewatch.agent.wear.WearSettings;
import io.lathewatch.mechanics.MeasuredCut;
import io.lathewatch.mechanics.calibration.Calibration;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The wear monitor over a table of mean forces. */
@Command(
    name = "assess",
    description = "Judge flank wear over rows of mean forces in time order.",
    footer = {
      "%nA new value in the column edge is a new cutting edge. vb_um only scores the estimate.",
      "%nExamples:",
      "  lathewatch assess life.csv --calibration steel.toml",
      "  lathewatch assess life.csv --calibration steel.toml --vb-limit-um 200 --json",
      "  lathewatch assess passes.csv --row-seconds 40 --reference-check --plot wear.html"
    })
public final class AssessCommand implements Callable<Integer> {
  private static final double MIN_ROW_S = 0.01;
  private static final double MAX_ROW_S = 86_400;

  @Parameters(
      paramLabel = "TABLE",
      description = "CSV or xlsx with ap_mm, feed_mm, fc_n, ff_n and fp_n.")
  private Path table;

  @Option(
      names = "--calibration",
      paramLabel = "FILE",
      description =
          "From calibrate, or a shipped one by name. Without it there is only a trend, and no VB.")
  private @Nullable String calibration;

  @Option(
      names = "--vb-limit-um",
      paramLabel = "UM",
      description = "The flank wear that raises the alarm (default: 300).")
  private double limitUm = WearSettings.DEFAULT.vbLimitUm();

  @Option(
      names = "--vb-warn-um",
      paramLabel = "UM",
      description = "The flank wear that raises the warning (default: 75 %% of the limit).")
  private @Nullable Double warnUm;

  @Option(
      names = "--row-seconds",
      paramLabel = "S",
      description = "The cutting time that each row stands for (default: 1).")
  private double rowS = 1;

  @Option(
      names = "--reference-check",
      description =
          "For test series: alarm once a repeat of the first row's cut has changed by 5 %%.")
  private boolean referenceCheck;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Plot each edge: NAME.html for a page, NAME.svg for a figure.")
  private @Nullable Path plot;

  @Mixin private TableFlags flags;
  @Mixin private Output output;

  @Override
  public Integer call() {
    WearSettings settings = settings();
    Flags.requireWithin("--row-seconds", rowS, MIN_ROW_S, MAX_ROW_S, "s");
    Calibration tool = calibration == null ? null : CalibrationFile.load(calibration, Path.of(""));
    List<MeasuredCut> cuts = flags.read(table);
    WearAssessment assessment = WearAssessment.of(cuts, tool, settings, rowS);
    AssessReport text = new AssessReport(assessment, cuts);
    if (plot != null) {
      Overwriting.requireSeparate("--plot", plot, table, Overwriting.ifFile(calibration));
      Overwriting.allowPlot(plot);
      text.page(table).write(plot);
    }
    output.result(assessment, text::print);
    return 0;
  }

  private WearSettings settings() {
    Flags.requireWithin(
        "--vb-limit-um", limitUm, WearSettings.MIN_LIMIT_UM, WearSettings.MAX_LIMIT_UM, "µm");
    double warningUm = Objects.requireNonNullElse(warnUm, WearSettings.WARN_FRACTION * limitUm);
    Flags.requireWithin("--vb-warn-um", warningUm, WearSettings.MIN_WARN_UM, limitUm, "µm");
    WearSettings settings = WearSettings.DEFAULT.withLimit(limitUm, warningUm);
    return referenceCheck ? settings.withReferenceSection(TableMonitor.FIRST_SECTION) : settings;
  }
}
