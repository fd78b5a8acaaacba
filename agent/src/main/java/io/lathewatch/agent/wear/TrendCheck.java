package io.lathewatch.agent.wear;

import io.lathewatch.agent.event.Level;
import io.lathewatch.agent.wear.cut.CutConditions;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.wear.Baseline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Judges an edge without a force model: each section of a program against its first cuts with this
 * edge. Wear raises both the thrust (Ff and Fp together) and its ratio to Fc. More stock or a hard
 * part raises only the first, and a lower feed only the second, so the smaller rise counts.
 */
final class TrendCheck implements WearCheck {
  /** Beyond this, the section that was cut longest ago is forgotten. */
  static final int MAX_SECTIONS = 64;

  private static final double SMOOTHING_S = 0.7;
  private static final double WARN_FRACTION = 0.67;

  /** The trend is good to about this fraction of its limit. */
  private static final double SIGMA_FRACTION = 0.25;

  /** The first forces of a section, and how far they have risen. */
  record Trend(
      String program,
      int section,
      double fcN,
      double thrustN,
      double learnedS,
      double risePercent) {
    Trend after(double nowFcN, double nowThrustN, double seconds) {
      if (learnedS < Baseline.LEARNING_S) {
        double part = seconds / (learnedS + seconds);
        return new Trend(
            program,
            section,
            fcN + part * (nowFcN - fcN),
            thrustN + part * (nowThrustN - thrustN),
            learnedS + seconds,
            0);
      }
      double nowPercent = 100 * (nowThrustN / thrustN * Math.min(1, fcN / nowFcN) - 1);
      double part = -Math.expm1(-seconds / SMOOTHING_S);
      return new Trend(
          program,
          section,
          fcN,
          thrustN,
          learnedS,
          risePercent + part * (nowPercent - risePercent));
    }
  }

  record State(List<Trend> trends, LifeForecast forecast, Level level) {
    static final State NEW = new State(List.of(), LifeForecast.NONE, Level.OK);
  }

  private final double limitPercent;
  private final List<Trend> trends;
  private final WearLevel level;
  private LifeForecast forecast;

  TrendCheck(WearSettings settings, State state) {
    limitPercent = settings.trendLimitPercent();
    trends = new ArrayList<>(state.trends());
    level = new WearLevel(state.level());
    forecast = state.forecast();
  }

  void observe(Forces mean, CutConditions conditions, double seconds) {
    double fcN = Math.abs(mean.fcN());
    double thrustN = Math.hypot(measured(mean.ffN()), measured(mean.fpN()));
    if (fcN > 0 && thrustN > 0 && Double.isFinite(fcN + thrustN)) {
      Trend trend = take(conditions).after(fcN, thrustN, seconds);
      trends.add(trend);
      forecast = forecast.after(risePercent(), seconds);
      judge(seconds);
    }
  }

  private static double measured(double forceN) {
    return Double.isNaN(forceN) ? 0 : forceN;
  }

  void conclude() {
    judge(Double.POSITIVE_INFINITY);
  }

  State state() {
    return new State(List.copyOf(trends), forecast, level());
  }

  EdgeStatus.@Nullable Remaining remaining() {
    return forecast.remaining(risePercent(), SIGMA_FRACTION * limitPercent, limitPercent);
  }

  @Override
  public Level level() {
    return level.level();
  }

  @Override
  public String evidence() {
    return String.format(
        Locale.ROOT,
        "Ff and Fp have risen by %.0f %% against Fc since the first cuts of section %d; the limit is %.0f %%. This is only a trend: without a calibration and a known feed there is no VB.",
        risePercent(),
        trends.stream()
            .max(Comparator.comparingDouble(Trend::risePercent))
            .map(Trend::section)
            .orElse(0),
        limitPercent);
  }

  private void judge(double seconds) {
    level.update(risePercent(), WARN_FRACTION * limitPercent, limitPercent, Level.ALARM, seconds);
  }

  /** The highest of all sections, since one that was first cut late has missed the earlier wear. */
  private double risePercent() {
    double highest = 0;
    for (int i = 0; i < trends.size(); i++) {
      highest = Math.max(highest, trends.get(i).risePercent());
    }
    return highest;
  }

  private Trend take(CutConditions conditions) {
    for (int i = trends.size() - 1; i >= 0; i--) {
      Trend trend = trends.get(i);
      if (trend.section() == conditions.section() && trend.program().equals(conditions.program())) {
        return trends.remove(i);
      }
    }
    if (trends.size() >= MAX_SECTIONS) {
      trends.remove(0);
    }
    return new Trend(conditions.program(), conditions.section(), 0, 0, 0, 0);
  }
}
