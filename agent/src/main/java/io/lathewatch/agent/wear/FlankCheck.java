package io.lathewatch.agent.wear;

import io.lathewatch.agent.event.Level;
import io.lathewatch.agent.wear.growth.WornLoad;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.Prediction;
import io.lathewatch.mechanics.wear.EdgeWear;
import io.lathewatch.mechanics.wear.LandLoad;
import io.lathewatch.mechanics.wear.WearLaw;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Judges an edge by its flank wear, estimated from measured against predicted force. */
final class FlankCheck implements WearCheck {
  // Far outside the calibrated range the model's own error can look like wear. So a level also
  // needs a load of this many standard deviations.
  private static final double WARN_SIGMAS = 1;
  private static final double ALARM_SIGMAS = 2;

  private static final double START_S = 1;

  /**
   * Coolant that comes on in the entry may put this much into a cut's zero, which only the air
   * after it shows.
   */
  private static final double MOST_ZERO_ERROR_N = 40;

  /** An error in Fc passes for a softer steel, so beside an earlier cut the step looks larger. */
  private static final double MOST_SEEMING_STEP_N = 100;

  /** What the load does this early in a cut is a step from the cut before. */
  private static final double ENTRY_S = 8;

  /** A step that could hide this much VB is worth a word. */
  private static final double NOTABLE_UM = 50;

  /** Below this, the ratio of VB to the law's own reading says nothing of the rate. */
  private static final double TELLING_VB_UM = 50;

  /**
   * But for the level, no measured VB has entered it.
   *
   * @param forecast of the law's own reading
   * @param peakNPerMm the highest load at the end of a cut
   */
  record State(
      EdgeWear wear,
      LifeForecast forecast,
      Level level,
      double excusedNPerMm,
      double startNPerMm,
      double peakNPerMm,
      boolean beyondSteel) {
    static final State NEW = new State(EdgeWear.NEW, LifeForecast.NONE, Level.OK, 0, 0, 0, false);

    /** For another wear law, to which a correction from state version 1 does not apply. */
    State uncorrected() {
      return new State(
          wear.uncorrected(), forecast, level, excusedNPerMm, startNPerMm, peakNPerMm, beyondSteel);
    }

    State nextEdge(WearLaw law) {
      return new State(wear.nextEdge(law), LifeForecast.NONE, Level.OK, 0, 0, 0, false);
    }
  }

  private final WearSettings settings;
  private VbScale scale;
  private WearLevel level;
  private EdgeWear wear;
  private LifeForecast forecast;
  private double excusedNPerMm;
  private double startNPerMm;
  private double peakNPerMm;
  private boolean beyondSteel;
  private double inCutS;
  private FlankReading beforeCut = FlankReading.UNCUT;
  private double unprovenNPerMm;
  private Forces measured = Forces.ZERO;
  private @Nullable Prediction predicted;

  FlankCheck(VbScale scale, WearSettings settings, State state) {
    this.scale = scale;
    this.settings = settings;
    level = new WearLevel(state.level());
    wear = state.wear();
    forecast = state.forecast();
    excusedNPerMm = state.excusedNPerMm();
    startNPerMm = state.startNPerMm();
    peakNPerMm = state.peakNPerMm();
    beyondSteel = state.beyondSteel();
  }

  void observe(WornLoad load, Forces mean, Prediction sharp, double seconds) {
    beforeCut = inCutS == 0 ? reading() : beforeCut;
    measured = mean;
    predicted = sharp;
    excusedNPerMm = load.excusedNPerMm();
    beyondSteel = load.beyondSteel();
    boolean starting = wear.judgedS() < START_S;
    wear = wear.after(new LandLoad(load.nPerMm(), load.sigmaNPerMm(), 1, 1), seconds, law());
    startNPerMm = starting ? reading().loadNPerMm() : startNPerMm;
    forecast = forecast.after(wear.vbUm(law()), seconds);
    if (inCutS < ENTRY_S) {
      double edgeMm = Math.hypot(sharp.edge().feedShareMm(), sharp.edge().passiveShareMm());
      double stepN = beforeCut.loadNPerMm() > 0 ? MOST_SEEMING_STEP_N : MOST_ZERO_ERROR_N;
      double noLongerExcused = Math.max(0, beforeCut.excusedNPerMm() - excusedNPerMm);
      unprovenNPerMm =
          Math.max(
              0,
              Math.min(
                  reading().loadNPerMm() - beforeCut.loadNPerMm(),
                  stepN / edgeMm + noLongerExcused));
    }
    inCutS += seconds;
    judge(seconds);
  }

  /**
   * After a usable cut, its zero is proven, and a level that waits for more evidence is settled.
   */
  void cutEnded(boolean usable) {
    inCutS = 0;
    unprovenNPerMm = 0;
    if (usable) {
      peakNPerMm = Math.max(peakNPerMm, reading().loadNPerMm());
      judge(Double.POSITIVE_INFINITY);
    }
  }

  /** The level is worked out afresh. A VB that was just measured needs no hysteresis. */
  void rescale(VbScale other) {
    if (other.equals(scale)) {
      return;
    }
    scale = other;
    unprovenNPerMm = 0;
    level = new WearLevel(Level.OK);
    VbScale.Measured last = other.measured();
    if (last == null || last.reading().cuttingS() < wear.judgedS()) {
      level.update(
          vbUm(reading().withLoad(peakNPerMm)),
          settings.vbWarnUm(),
          settings.vbLimitUm(),
          supported(),
          Double.POSITIVE_INFINITY);
    }
    judge(Double.POSITIVE_INFINITY);
  }

  State state() {
    return new State(wear, forecast, level(), excusedNPerMm, startNPerMm, peakNPerMm, beyondSteel);
  }

  WearLaw law() {
    return scale.law();
  }

  /** Beside a step that no steel explains, what the edge's baseline has taken is in doubt too. */
  FlankReading reading() {
    double loadNPerMm = law().loadNPerMm(wear.vbUm(law()));
    double baselineNPerMm = beyondSteel ? Math.max(0, wear.loadNPerMm() - loadNPerMm) : 0;
    return new FlankReading(
        loadNPerMm, wear.sigmaNPerMm(), excusedNPerMm + baselineNPerMm, wear.judgedS());
  }

  String basis() {
    if (corrected()) {
      return "corrected";
    }
    return law().calibrated() ? "calibrated" : "uncalibrated";
  }

  private boolean corrected() {
    return scale.corrected() || wear.corrected();
  }

  boolean known() {
    return wear.known() || scale.measured() != null;
  }

  double vbUm() {
    return vbUm(reading());
  }

  private double vbUm(FlankReading reading) {
    return scale.startingAt(startNPerMm).vbUm(reading);
  }

  double vbSigmaUm() {
    return scale.startingAt(startNPerMm).sigmaUm(reading());
  }

  /** Null unless a step in thrust could hide much wear. */
  @Nullable String doubt() {
    return vbAtWorstUm() - vbUm() < NOTABLE_UM
        ? null
        : "The thrust is higher than this edge's wear explains, perhaps from another steel. If the edge is chipped or came worn, VB may be %d µm: measure it to be sure."
            .formatted(10 * Math.round(vbAtWorstUm() / 10));
  }

  /** VB if all that was excused since the last measurement were wear too. */
  private double vbAtWorstUm() {
    VbScale.Measured last = scale.measured();
    double doubtNPerMm =
        Math.max(
            0, reading().excusedNPerMm() - (last == null ? 0 : last.reading().excusedNPerMm()));
    return vbUm(reading().withLoad(reading().loadNPerMm() + doubtNPerMm));
  }

  EdgeStatus.@Nullable Remaining remaining() {
    double byLawUm = wear.vbUm(law());
    LifeForecast scaled = byLawUm < TELLING_VB_UM ? forecast : forecast.scaled(vbUm() / byLawUm);
    return scaled.remaining(vbUm(), vbSigmaUm(), settings.vbLimitUm());
  }

  @Override
  public Level level() {
    return level.level();
  }

  @Override
  public String evidence() {
    return String.format(
        Locale.ROOT,
        "flank wear is about %.0f ± %.0f µm (2σ, %s wear law); the limit is %.0f µm.%s%s",
        vbUm(),
        2 * vbSigmaUm(),
        basis(),
        settings.vbLimitUm(),
        predicted == null ? "" : " " + comparison(measured, predicted),
        doubt() == null ? "" : " " + doubt());
  }

  @Override
  public String nextStep() {
    String step = WearCheck.super.nextStep();
    return law().calibrated() || corrected()
        ? step
        : step + " Measure VB and enter it first, to correct the wear law.";
  }

  static String comparison(Forces measured, Prediction sharp) {
    return "Fc, Ff and Fp are %s N, where a sharp edge gives %s N.%s"
        .formatted(
            listed(measured),
            listed(sharp.forces()),
            sharp.inRange() ? "" : " The cut is outside the calibrated range.");
  }

  private static String listed(Forces forces) {
    return String.format(
            Locale.ROOT, "%.0f, %.0f and %.0f", forces.fcN(), forces.ffN(), forces.fpN())
        .replace("NaN", "unknown");
  }

  /**
   * VB is rounded to a thousandth, so that a measured one that is just at a limit has reached it. A
   * step that no steel explains may give a warning by its worst case, but no alarm.
   */
  private void judge(double seconds) {
    double provenUm = vbUm(reading().withLoad(reading().loadNPerMm() - unprovenNPerMm));
    double feared =
        beyondSteel && (inCutS == 0 || level() != Level.OK)
            ? Math.min(vbAtWorstUm(), settings.vbWarnUm())
            : 0;
    level.update(
        Math.max(feared, Math.rint(1000 * provenUm) / 1000),
        settings.vbWarnUm(),
        settings.vbLimitUm(),
        supported(),
        seconds);
  }

  /** A measured VB needs no support from the forces. */
  private Level supported() {
    double sigmas = wear.significance(law());
    if (sigmas >= ALARM_SIGMAS || scale.measured() != null) {
      return Level.ALARM;
    }
    return sigmas >= WARN_SIGMAS ? Level.WARN : Level.OK;
  }
}
