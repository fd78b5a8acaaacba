package io.lathewatch.agent.signal.cut;

import io.lathewatch.agent.signal.cut.zero.Zero;
import io.lathewatch.agent.signal.stream.ForceHistory;
import io.lathewatch.agent.signal.stream.MachineMotion;
import io.lathewatch.agent.signal.stream.Vectors;
import io.lathewatch.mechanics.Forces;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One cut, from the contact that began it until the tool is in air again. */
final class Cut {
  /** The force must be back this soon after a feed hold, and be gone after the control's word. */
  private static final double CONTROL_LAG_S = 1;

  /** A force that stands this long without a sound, and without a reason, is a steady load. */
  private static final double LONGEST_SILENCE_S = 5;

  /** Silence at more than this share of the cut's force is a tool that stands in the cut. */
  private static final double STANDING_SHARE = 0.6;

  private enum Tool {
    CUTTING,
    STANDING,
    OUT
  }

  private final CutInputs inputs;
  private final ForceHistory history;
  private final MachineMotion motion;
  private final Drift drift;
  private final Contact contact;
  private final Zero zero;
  private final double airNoiseN;
  private final boolean zeroInDoubt;
  private final boolean mayBeginWithCoolant;
  private final ZeroCheck zeroCheck;
  private final CutLoad load;
  private final Windows windows;
  private final CutMeans means = new CutMeans();
  private @Nullable Stretch stretch;
  private @Nullable Exit exit;
  private Tool tool = Tool.CUTTING;
  private double lastCuttingS;
  private double lastHeldS = Double.NEGATIVE_INFINITY;
  private double lastStoodS = Double.NEGATIVE_INFINITY;
  private double lastDisputedS;
  private boolean fed;
  private boolean zeroKnown;

  Cut(CutInputs inputs, Drift drift, Contact contact) {
    this.inputs = inputs;
    this.drift = drift;
    this.contact = contact;
    history = inputs.history();
    motion = inputs.motion();
    zero = contact.zero();
    airNoiseN = zero.noise().alikeUpToN();
    zeroInDoubt = contact.zeroInDoubt();
    mayBeginWithCoolant = contact.approached() && inputs.signs().light(contact.mean().magnitudeN());
    zeroCheck = new ZeroCheck(inputs, drift, contact);
    Zero.Line line = zero.drifting(drift.perSecond());
    load = new CutLoad(history, contact, line);
    windows = new Windows(inputs, line, contact.startS());
    stretch = new Stretch(history, motion, zero.level(), contact.startS());
    lastCuttingS = contact.lastLoadedS();
    lastDisputedS = history.nowS();
  }

  /** Returns true when the cut is over, and {@link #end} is due. */
  boolean step() {
    double nowS = history.nowS();
    boolean held = held() || motion.spindleStopped();
    tool = observe(held);
    lastHeldS = held ? nowS : lastHeldS;
    lastStoodS = held || tool == Tool.STANDING ? nowS : lastStoodS;
    boolean resumes = lastStoodS >= lastCuttingS && load.alongN() > contact.thresholdN();
    if (tool == Tool.CUTTING && (stretch != null || resumes)) {
      cutOn();
    } else if (nowS - lastCuttingS >= inputs.exitHoldS()) {
      endStretch(lastCuttingS);
    }
    windows.step(loaded());
    if (tool == Tool.OUT && exit == null) {
      exit = new Exit(inputs, zero, contact.thresholdN(), load.level());
    }
    boolean left = exit != null && exit.step();
    return (left && stretch == null && !awaitsFeed()) || provesSteadyLoad(held);
  }

  /** Reports the cut, and returns the air after it; null if the force has not left. */
  Exit.@Nullable Air end() {
    Exit.Air air = exit == null || stretch != null ? null : exit.air();
    end(air, air == null && tool == Tool.CUTTING ? history.nowS() : lastCuttingS);
    return air;
  }

  void end(Exit.@Nullable Air air, double leftS) {
    endStretch(leftS);
    Set<Defect> defects = inputs.defectsSince().apply(contact.startS());
    if (zeroInDoubt) {
      defects.add(Defect.UNKNOWN_ZERO);
    }
    ZeroCheck.Result taken = air == null ? zeroCheck.unchecked() : zeroCheck.against(air, means);
    zeroKnown = taken.known();
    CutSummary summary = means.summary(taken, defects);
    if (air != null && air.rested() && summary.usable()) {
      drift.learn(taken.line().perSecond(), air.mean().middleS() - zero.timeS());
    }
    windows.end(summary.endS());
    inputs.listener().cutEnded(summary);
  }

  /** How long the tool has been cutting since the entry or the last feed hold; 0 when it is out. */
  double engagedS() {
    return stretch == null ? 0 : stretch.ageS();
  }

  /** Whether the true entry may still be to come. */
  boolean mayBeginWithCoolant() {
    return mayBeginWithCoolant;
  }

  /** Once it has ended. */
  boolean zeroKnown() {
    return zeroKnown;
  }

  boolean loaded() {
    return tool == Tool.CUTTING && stretch != null;
  }

  /** Whether there is force on the tool, be it cutting or standing. */
  boolean pressed() {
    return tool != Tool.OUT;
  }

  CutLoad load() {
    return load;
  }

  Zero zero() {
    return zero;
  }

  private Tool observe(boolean held) {
    if (!load.step()) {
      return Tool.OUT;
    }
    if (held) {
      return Tool.STANDING;
    }
    return history.noiseOfLastN(history.blockS()) > airNoiseN ? Tool.CUTTING : whenQuiet();
  }

  /** The force is there, and yet as quiet as air. It may be a load that came during the cut. */
  private Tool whenQuiet() {
    CutSigns signs = inputs.signs();
    boolean silent = signs.wouldBeHeard(load.alongN(), zero.noise());
    boolean fallen = load.alongN() < STANDING_SHARE * load.levelN();
    if ((fallen || silent)
        && inputs.defectsSince().apply(contact.startS()).contains(Defect.CLIPPED)) {
      return Tool.CUTTING;
    }
    if (fallen && (silent || motion.suggestsAir())) {
      return Tool.OUT;
    }
    Tool underLoad = signs.light(load.alongN()) ? whenLightAndQuiet() : null;
    if (underLoad != null) {
      return underLoad;
    }
    return silent ? Tool.STANDING : Tool.CUTTING;
  }

  /** Null where the force may be a lighter cut. Coolant that came at the entry can outweigh one. */
  private @Nullable Tool whenLightAndQuiet() {
    CutSigns signs = inputs.signs();
    Forces force = history.meanOfLast(history.blockS()).minus(zero.level());
    double forceN = force.magnitudeN();
    boolean moved = Vectors.distanceN(force, load.level()) > contact.thresholdN();
    if (!signs.light(forceN)) {
      return null;
    }
    if (moved && zeroCheck.approached() && signs.wouldBeHeard(load.levelN(), zero.noise())) {
      return Tool.OUT;
    }
    if (CutSigns.parallel(force, load.level())) {
      return null;
    }
    boolean fallen = forceN < STANDING_SHARE * load.levelN();
    return fallen || (moved && zeroCheck.approached()) ? Tool.OUT : Tool.STANDING;
  }

  private void cutOn() {
    if (stretch == null) {
      stretch = new Stretch(history, motion, zero.level(), history.nowS() - history.stepS());
    }
    stretch.step();
    load.count();
    lastCuttingS = history.nowS();
    exit = null;
  }

  private void endStretch(double endS) {
    if (stretch != null) {
      means.add(stretch.end(endS));
      stretch = null;
    }
  }

  /** No cut is endless: a force that stays, silent or against the control's word, is a load. */
  private boolean provesSteadyLoad(boolean held) {
    double nowS = history.nowS();
    boolean likeLoad =
        motion.suggestsAir()
            && (inputs.signs().light(load.alongN())
                || history.noiseOfLastN(CONTROL_LAG_S) <= airNoiseN);
    lastDisputedS = likeLoad && !held ? lastDisputedS : nowS;
    boolean silentForLong = nowS - Math.max(lastCuttingS, lastHeldS) >= LONGEST_SILENCE_S;
    return exit == null && (silentForLong || nowS - lastDisputedS >= CONTROL_LAG_S);
  }

  /** Only a feed that was seen in this cut can be held: a profile may lack the node. */
  private boolean held() {
    fed |= motion.feeding();
    return fed && motion.inSection() && !motion.feeding();
  }

  private boolean awaitsFeed() {
    return motion.inSection() && history.nowS() - lastHeldS < CONTROL_LAG_S;
  }
}
