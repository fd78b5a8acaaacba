package io.lathewatch.agent.wear;

import io.lathewatch.agent.event.Level;
import io.lathewatch.agent.wear.cut.ApparentLoad;
import io.lathewatch.agent.wear.cut.Comparison;
import io.lathewatch.agent.wear.cut.Material;
import io.lathewatch.agent.wear.cut.WearModel;
import io.lathewatch.agent.wear.growth.ContinuousLoads;
import io.lathewatch.agent.wear.growth.LoadSorter;
import io.lathewatch.agent.wear.growth.SampledLoads;
import io.lathewatch.mechanics.wear.WearLaw;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One cutting edge, and each check of it. */
final class Edge {
  /** An edge with less wear than this load stands for still shows the material. */
  private static final double FRESH_N_PER_MM = 15;

  /**
   * @param law that of the first material that the edge cut
   */
  record State(
      int edge,
      double cuttingTimeS,
      boolean onTrend,
      WearLaw law,
      String material,
      FlankCheck.State flank,
      TrendCheck.State trend,
      ReferenceCheck.State reference,
      ContinuousLoads.State loads) {

    static State first(WearLaw law) {
      return new State(
          1,
          0,
          false,
          law,
          Material.OF_THE_TOOL,
          FlankCheck.State.NEW,
          TrendCheck.State.NEW,
          ReferenceCheck.State.NEW,
          ContinuousLoads.State.NEW);
    }

    State next() {
      return new State(
          edge + 1,
          0,
          onTrend,
          law,
          material,
          flank.nextEdge(law),
          TrendCheck.State.NEW,
          ReferenceCheck.State.NEW,
          loads.nextEdge(edge > 1));
    }

    /** With the law that its material has now. */
    State under(WearLaw now) {
      boolean same =
          now.equals(law)
              || (!now.calibrated()
                  && !law.calibrated()
                  && now.flankPressureMpa() == law.flankPressureMpa());
      return new State(
          edge,
          cuttingTimeS,
          onTrend,
          now,
          material,
          same ? flank : flank.uncorrected(),
          trend,
          reference,
          loads);
    }
  }

  private final int number;
  private final WearSettings settings;

  private final ReferenceCheck reference;

  private final FitCheck fit = new FitCheck();
  private FlankCheck flank;
  private TrendCheck trend;
  private LoadSorter loads;
  private State beforeTheCut;
  private EdgeLedger ledger;
  private String material;
  private double cuttingTimeS;
  private boolean onTrend;
  private boolean blind;
  private double windowsOfCutS;
  private boolean cutJudged;

  /**
   * @param sampled whether the cuts are rows of a table
   */
  Edge(State state, EdgeLedger ledger, WearSettings settings, boolean sampled) {
    this.settings = settings;
    this.ledger = ledger;
    number = state.edge();
    material = state.material();
    cuttingTimeS = state.cuttingTimeS();
    onTrend = state.onTrend();
    flank = new FlankCheck(ledger.scale(number, state.law()), settings, state.flank());
    trend = new TrendCheck(settings, state.trend());
    reference = new ReferenceCheck(settings, state.reference());
    loads =
        sampled
            ? new SampledLoads()
            : new ContinuousLoads(state.loads(), state.flank().wear().loadNPerMm());
    beforeTheCut = state;
  }

  int number() {
    return number;
  }

  boolean onTrend() {
    return onTrend;
  }

  FlankCheck flank() {
    return flank;
  }

  void amend(EdgeLedger now) {
    ledger = now;
    flank.rescale(now.scale(number, flank.law()));
  }

  /** Only a steady window moves the estimate, but each counts as cutting time. */
  void window(Comparison comparison, double seconds, boolean steady) {
    beforeTheCut = windowsOfCutS == 0 ? state() : beforeTheCut;
    cuttingTimeS += seconds;
    windowsOfCutS += seconds;
    if (steady) {
      observe(comparison, seconds);
    }
  }

  void missedSome() {
    loads.missedSome();
  }

  /** Takes back what the windows of the present cut have shown. */
  void forgetWindows() {
    if (cutJudged) {
      VbScale lawAlone = VbScale.of(beforeTheCut.law());
      flank = new FlankCheck(lawAlone, settings, beforeTheCut.flank());
      amend(ledger);
      trend = new TrendCheck(settings, beforeTheCut.trend());
      loads = new ContinuousLoads(beforeTheCut.loads(), beforeTheCut.flank().wear().loadNPerMm());
      onTrend = beforeTheCut.onTrend();
      cutJudged = false;
    }
  }

  /** A usable cut that had no steady window is judged by its mean. */
  void cutEnded(Comparison comparison, double seconds, boolean usable) {
    cuttingTimeS += Math.max(0, seconds - windowsOfCutS);
    if (usable) {
      if (!cutJudged) {
        observe(comparison, seconds);
      }

      trend.conclude();
      reference.observe(comparison.mean(), comparison.conditions());
      fit.observe(comparison);
    }
    flank.cutEnded(usable);
    loads.cutEnded();
    windowsOfCutS = 0;
    cutJudged = false;
  }

  private void observe(Comparison comparison, double seconds) {
    Double feedMm = comparison.conditions().feedMm();
    boolean dwelling = feedMm != null && feedMm <= 0;
    if (seconds == 0 || dwelling) {
      return;
    }
    cutJudged = true;
    blind = !Comparison.showsWear(comparison.mean());
    WearModel model = comparison.model();
    ApparentLoad load = comparison.load();
    onTrend = model == null;
    if (model == null) {
      trend.observe(comparison.mean(), comparison.conditions(), seconds);
    } else if (load != null
        && comparison.predicted() != null
        && !FitCheck.lacksThrust(comparison)) {
      if (flank.reading().cuttingS() == 0) {
        material = comparison.conditions().material();
        flank.rescale(ledger.scale(number, model.law()));
      }
      double pressureRatio = model.law().flankPressureMpa() / flank.law().flankPressureMpa();
      flank.observe(
          loads.sort(load.over(pressureRatio), seconds, cuttingTimeS),
          comparison.mean(),
          comparison.predicted(),
          seconds);
    }
  }

  /** Whether the cut that just ended shows its material, and next to no wear. */
  boolean fresh() {
    return !onTrend
        && trend.state().trends().isEmpty()
        && loads.inUsualSteel()
        && flank.state().wear().loadNPerMm() < FRESH_N_PER_MM;
  }

  /** The check that decides the level. */
  WearCheck worst() {
    return worse(worse(flank, trend), worse(reference, fit));
  }

  private static WearCheck worse(WearCheck one, WearCheck other) {
    return other.level().compareTo(one.level()) > 0 ? other : one;
  }

  /**
   * @param modelled whether the tool has a force model for any material
   */
  EdgeStatus status(int tool, boolean modelled, List<EdgeStatus.Entry> entries) {
    boolean byTrend = onTrend || !modelled;
    boolean known = !byTrend && flank.known() && fit.level() == Level.OK;
    return new EdgeStatus(
        tool,
        number,
        worst().level(),
        byTrend ? "trend" : flank.basis(),
        known ? flank.vbUm() : null,
        known ? flank.vbSigmaUm() : null,
        settings.vbWarnUm(),
        settings.vbLimitUm(),
        cuttingTimeS,
        byTrend ? trend.remaining() : known ? flank.remaining() : null,
        doubt(known),
        entries);
  }

  private @Nullable String doubt(boolean vbKnown) {
    if (blind) {
      return "Wear is not watched: that takes Fc, and Ff or Fp.";
    }
    if (fit.level() != Level.OK) {
      return "The forces do not fit the calibration, so VB is unknown.";
    }
    return vbKnown ? flank.doubt() : null;
  }

  State state() {
    return new State(
        number,
        cuttingTimeS,
        onTrend,
        flank.law(),
        material,
        flank.state(),
        trend.state(),
        reference.state(),
        loads.state());
  }
}
