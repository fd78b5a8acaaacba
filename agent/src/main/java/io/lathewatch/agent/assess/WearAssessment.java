package io.lathewatch.agent.assess;

import io.lathewatch.agent.event.Level;
import io.lathewatch.agent.wear.TableMonitor;
import io.lathewatch.agent.wear.WearScore;
import io.lathewatch.agent.wear.WearSettings;
import io.lathewatch.mechanics.MeasuredCut;
import io.lathewatch.mechanics.calibration.Calibration;
import io.lathewatch.mechanics.wear.WearLaw;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@code assess} found, as its JSON has it.
 *
 * @param score null where the table has no measured VB to score against
 */
public record WearAssessment(
    String basis,
    double vbWarnUm,
    double vbLimitUm,
    List<TableMonitor.Row> rows,
    List<TableMonitor.Raised> alarms,
    List<TableMonitor.Raised> warnings,
    @Nullable WearScore score) {

  /** An edge is scored up to a third past its limit; beyond that it is spent on any reading. */
  double scoredBelowUm() {
    return scoredBelowUm(vbLimitUm);
  }

  /** With no calibration there is only a trend. */
  public static WearAssessment of(
      List<MeasuredCut> cuts,
      @Nullable Calibration tool,
      WearSettings settings,
      double secondsEach) {
    TableMonitor.Result result =
        tool == null
            ? TableMonitor.assess(cuts, null, WearLaw.physicalDefault(), settings, secondsEach)
            : TableMonitor.assess(cuts, tool.table(), tool.wear(), settings, secondsEach);
    return new WearAssessment(
        result.basis(),
        settings.vbWarnUm(),
        settings.vbLimitUm(),
        result.rows(),
        raised(result, Level.ALARM),
        raised(result, Level.WARN),
        WearScore.of(cuts, result.rows(), scoredBelowUm(settings.vbLimitUm())).orElse(null));
  }

  private static double scoredBelowUm(double limitUm) {
    return limitUm * 4 / 3;
  }

  private static List<TableMonitor.Raised> raised(TableMonitor.Result result, Level level) {
    return result.raised().stream().filter(raised -> raised.level() == level).toList();
  }
}
