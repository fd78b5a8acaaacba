package io.lathewatch.agent.signal.cut;

import io.lathewatch.agent.signal.cut.zero.KnownAir;
import io.lathewatch.agent.signal.cut.zero.NoiseFloor;
import io.lathewatch.agent.signal.cut.zero.Zero;
import io.lathewatch.agent.signal.cut.zero.ZeroTracker;
import io.lathewatch.agent.signal.stream.ForceHistory;
import io.lathewatch.agent.signal.stream.Vectors;
import io.lathewatch.mechanics.Forces;
import org.jspecify.annotations.Nullable;

/** Goes from air through a contact into a cut and back, one step at a time. */
public final class CutDetector {
  /** The filter has forgotten how it was started after so many times its delay. */
  private static final double SETTLING_DELAYS = 4;

  /** The longest wait for the first level to rest. */
  private static final double PATIENCE_S = 1;

  /** A contact stands out from air by so many times its waver. */
  private static final double THRESHOLD_WAVERS = 4;

  /** A level that may itself be a cut wanders further than its waver shows. */
  private static final double IN_DOUBT_WAVERS = 8;

  private sealed interface State {
    record Starting() implements State {}

    record InAir() implements State {}

    record Touching(Contact contact) implements State {}

    record Cutting(Cut cut) implements State {}
  }

  private static final State IN_AIR = new State.InAir();

  private final CutInputs inputs;
  private final ForceHistory history;
  private final KnownAir knownAir;
  private final Drift drift = new Drift();
  private final double steadyFromS;
  private State state = new State.Starting();
  private ZeroTracker tracker;
  private @Nullable FirstLevel firstLevel;
  private @Nullable Contact lastLoad;
  private boolean anyCut;

  public CutDetector(CutInputs inputs, KnownAir knownAir, double filterDelayS) {
    this.inputs = inputs;
    this.knownAir = knownAir;
    history = inputs.history();
    steadyFromS = history.nowS() + SETTLING_DELAYS * filterDelayS;
    tracker = new ZeroTracker(history, inputs.resolutionN(), history.nowS());
    firstLevel = new FirstLevel(inputs, knownAir, history.nowS(), steadyFromS);
  }

  public void step() {
    if (state instanceof State.Cutting cutting) {
      stepCut(cutting.cut());
    } else if (state instanceof State.Starting) {
      awaitRest();
    } else {
      tracker.step();
      stepFirstLevel();
      if (state instanceof State.Touching touching) {
        stepContact(touching.contact());
      } else {
        stepAir();
      }
    }
  }

  /** The stream stops, for good if {@code ended}. */
  public void stop(boolean ended) {
    if (state instanceof State.Touching touching && touching.contact().lasted()) {
      startCut(touching.contact());
    }
    Cut open = cut();
    FirstLevel first = firstLevel;
    boolean zeroed = zeroed();
    state = IN_AIR;
    firstLevel = null;
    if (open != null) {
      open.end();
    } else if (first != null && zeroed) {
      first.stop(ended, tracker.zero());
    }
    knownAir.lose(tracker.zero().level());
  }

  public boolean zeroed() {
    return !(state instanceof State.Starting);
  }

  public boolean anyCut() {
    return anyCut;
  }

  /** Whether the level taken for the zero lies a cut's force away from where air was before. */
  public boolean offZero() {
    return knownAir.offsetN(tracker.zero().level()) > inputs.settings().minCutN();
  }

  public boolean touching() {
    return state instanceof State.Touching || state instanceof State.Cutting;
  }

  /** In a cut, with force on the tool. */
  public boolean pressed() {
    Cut cut = cut();
    return cut != null && cut.pressed();
  }

  /** True also while the first level might be a cut that was under way when the stream began. */
  public boolean mayBeCutting() {
    return touching() || firstLevelInDoubt();
  }

  /** Whether the stream may not have shown any air yet. */
  public boolean onFirstLevel() {
    return firstLevel != null;
  }

  public boolean leavingFirstCut() {
    return firstLevel != null && firstLevel.left();
  }

  Forces likelyAir() {
    return knownAir.nearest(zero().level());
  }

  boolean firstLevelInDoubt() {
    return firstLevel != null && zeroed() && !firstLevel.left() && knownAir.doubtful(zero());
  }

  @Nullable Cut cut() {
    return state instanceof State.Cutting cutting ? cutting.cut() : null;
  }

  public Zero zero() {
    if (state instanceof State.Cutting cutting) {
      return cutting.cut().zero();
    }
    return state instanceof State.Touching touching ? touching.contact().zero() : tracker.zero();
  }

  public double zeroN(int axis) {
    if (state instanceof State.Cutting cutting) {
      return cutting.cut().load().zeroN(axis);
    }
    return zeroed()
        ? zero().level().component(axis)
        : history.meanOf(axis, history.oldestS(), history.nowS());
  }

  private void awaitRest() {
    double spanS = 2 * history.blockS();
    double ageS = history.nowS() - steadyFromS;
    double restN = inputs.resolutionN() + history.leastNoiseN(2) / 2;
    if (ageS >= spanS && (history.movementN(spanS / 2) <= restN || ageS >= PATIENCE_S)) {
      tracker.restart(history.nowS() - spanS, history.nowS(), false);
      state = IN_AIR;
    }
  }

  private void stepFirstLevel() {
    FirstLevel first = firstLevel;
    if (first == null) {
      return;
    }
    if (first.step()) {
      firstLevel = null;
      anyCut = true;
    } else if (!first.left() && state == IN_AIR && controlVouches()) {
      firstLevel = null;
      knownAir.prove(tracker.zero().level());
    }
  }

  private boolean controlVouches() {
    return inputs.motion().suggestsAir() && !inputs.motion().spindleStopped() && !tracker.away();
  }

  private void stepAir() {
    Zero zero = tracker.zero();
    double wavers = firstLevelInDoubt() ? IN_DOUBT_WAVERS : THRESHOLD_WAVERS;
    double thresholdN = Math.max(inputs.settings().minCutN(), wavers * zero.waverN());
    if (history.presentDistanceN(zero.level()) > thresholdN) {
      Contact contact = new Contact(inputs, knownAir, tracker, thresholdN);
      state = new State.Touching(contact);
      stepContact(contact);
    } else if (tracker.away()) {
      double restS = tracker.restS(tracker.lastAirS());
      if (restS > 0) {
        tracker.restart(history.nowS() - restS, history.nowS(), true);
      }
    }
  }

  private void stepContact(Contact contact) {
    switch (contact.step()) {
      case OPEN -> {}
      case KNOCK -> state = IN_AIR;
      case CUT -> startCut(contact);
      case STEADY_LOAD -> takeLoad(contact);
    }
  }

  private void takeLoad(Contact contact) {
    double restS = Math.max(contact.restS(), 2 * history.blockS());
    if (!firstLevelInDoubt() && !leavingFirstCut()) {
      firstLevel = null;
    }
    Contact came = lastLoad;
    boolean unopposed = !inputs.motion().suggestsAir() && !inputs.motion().spindleStopped();
    lastLoad = unopposed && !firstLevelInDoubt() ? contact : null;
    if (came != null && FaintCut.between(inputs, came, contact)) {
      double nowS = history.nowS();
      Stretch.Mean air = new Stretch.Mean(history.meanOfLast(restS), nowS - restS, nowS);
      startCut(came).end(new Exit.Air(air, 0, true, Forces.ZERO), nowS - restS);
    }
    NoiseFloor floor = contact.zero().noise();
    double louder = history.noiseOfLastN(restS) / floor.rmsN();
    rezero(restS, Math.max(louder, 1 / louder) < floor.clearFactor());
  }

  private void rezero(double spanS, boolean asQuiet) {
    tracker.restart(history.nowS() - spanS, history.nowS(), asQuiet);
    state = IN_AIR;
  }

  private Cut startCut(Contact contact) {
    FirstLevel first = firstLevel;
    firstLevel = null;
    lastLoad = null;
    anyCut = true;
    if (first != null) {
      first.endBefore(contact.startS());
    }
    Cut cut = new Cut(inputs, drift, contact);
    state = new State.Cutting(cut);
    inputs.signs().heard(contact.noiseShare());
    inputs.listener().cutStarted(Math.max(0, contact.startS()));
    return cut;
  }

  private void stepCut(Cut cut) {
    if (!cut.step()) {
      return;
    }
    state = IN_AIR;
    Exit.Air air = cut.end();
    knownAir.prove(cut.zero().level());
    double movedN =
        air == null
            ? cut.load().levelN()
            : Vectors.distanceN(air.mean().level(), cut.zero().level());
    boolean moved = movedN > inputs.settings().minCutN() / 2;
    if (!cut.zeroKnown()) {
      knownAir.expectRetreat(cut.load().level(), history.nowS());
    }
    if (air == null) {
      rezero(2 * history.blockS(), false);
    } else if (air.rested() || (moved && movedN > 2 * air.waverN())) {
      tracker.restart(air.mean().fromS(), air.mean().toS(), air.rested());
    }
    tracker.resume();
  }
}
