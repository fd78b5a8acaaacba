package io.lathewatch.agent.core;

import io.lathewatch.agent.alarm.AlarmBoard;
import io.lathewatch.agent.alarm.AlarmPolicy;
import io.lathewatch.agent.alarm.MissingCutCheck;
import io.lathewatch.agent.compensation.Compensator;
import io.lathewatch.agent.core.settings.Setup;
import io.lathewatch.agent.event.AlarmKind;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.EventSink;
import io.lathewatch.agent.event.Finding;
import io.lathewatch.agent.signal.cut.CutSummary;
import io.lathewatch.agent.signal.cut.Defect;
import io.lathewatch.agent.signal.cut.SignalListener;
import io.lathewatch.agent.signal.cut.Window;
import io.lathewatch.agent.steering.Steerer;
import io.lathewatch.agent.wear.EdgeMonitor;
import io.lathewatch.agent.wear.Judgement;
import io.lathewatch.agent.wear.cut.CutConditions;
import io.lathewatch.drivers.cnc.CncState;
import io.lathewatch.mechanics.Prediction;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes each cut from the signal chain to its tool's monitor, the compensator and the journal. */
final class CutWatch implements SignalListener {

  private final CutContext context;
  private final ToolRack rack;
  private final Compensator compensator;
  private final Steerer steerer;
  private final AlarmBoard alarms;
  private final EventSink events;
  private final Runnable onOverload;
  private final MissingCutCheck missing;
  private final LiveTrace trace = new LiveTrace();
  private final ForceTrack track = new ForceTrack();
  private CutContext.Known known;
  private Optional<Compensator.Announced> announced = Optional.empty();
  private @Nullable Prediction predicted;
  private boolean judged;
  private double missingCutAfterS;
  private volatile double timeS;
  private long cuts;

  CutWatch(
      CutContext context,
      ToolRack rack,
      Compensator compensator,
      Steerer steerer,
      AlarmBoard alarms,
      EventSink events,
      Runnable onOverload) {
    this.onOverload = onOverload;
    this.context = context;
    this.rack = rack;
    this.compensator = compensator;
    this.steerer = steerer;
    this.alarms = alarms;
    this.events = events;
    missing = new MissingCutCheck(alarms);
    known = context.now(Optional.empty());
  }

  void equip(Setup setup) {
    missingCutAfterS = setup.reactions().missingCutAfterS();
  }

  void control(CncState state) {
    context.control(state, timeS);

    missing.control(state);
  }

  MissingCutCheck missing() {
    return missing;
  }

  LiveTrace trace() {
    return trace;
  }

  long cuts() {
    return cuts;
  }

  /** Safe from any thread. */
  double timeS() {
    return timeS;
  }

  @Override
  public void traced(double atS, double fcN, double ffN, double fpN) {
    timeS = atS;
    trace.add(atS, fcN, ffN, fpN, predicted);
    missing.advance(atS, missingCutAfterS);
    steerer.traced(atS, fcN, ffN, fpN);
  }

  @Override
  public void cutStarted(double atS) {
    compensator.cutStarted();
    missing.cutting(true);
    steerer.cutStarted();
    announced = compensator.announced();
    known = context.now(announced);
    judged = context.toolKnown();
  }

  @Override
  public void window(Window window) {
    track.window(window, context.fedMm(window));
    judged &= context.toolKnown() && context.tool() == known.conditions().tool();
    EdgeMonitor monitor = monitor();
    if (monitor != null) {
      if (window.steady()) {
        announced = compensator.announced();
        known = steerer.movesTheFeed() ? context.during(window, announced) : context.now(announced);
      }
      predicted = monitor.window(window, known.conditions()).predicted();
    }
  }

  @Override
  public void cutEnded(CutSummary cut) {
    cuts++;
    predicted = null;
    missing.cutting(false);
    steerer.cutEnded();
    known = context.during(cut, known.conditions().tool(), announced);
    EdgeMonitor monitor = monitor();
    Judgement judgement = monitor == null ? null : monitor.cutEnded(cut, known.conditions());
    rack.save(known.conditions().tool());
    Event.CutMeasured measured = measured(cut, judgement);
    events.emit(measured);
    alarms.clearAll(alarm -> AlarmPolicy.ENDS_WITH_THE_CUT.appliesTo(alarm.kind()));
    compensator.cutEnded(cut, known.conditions(), measured.predicted(), track.ended());
  }

  private @Nullable EdgeMonitor monitor() {
    return judged ? rack.monitor(known.conditions().tool()) : null;
  }

  private Event.CutMeasured measured(CutSummary cut, @Nullable Judgement judgement) {
    CutConditions conditions = known.conditions();
    Prediction sharp = judgement == null ? null : judgement.predicted();
    boolean estimated = judgement != null && judgement.apEstimated();
    return new Event.CutMeasured(
        conditions.tool(),
        conditions.program(),
        conditions.section(),
        cut.startS(),
        cut.endS(),
        judgement != null && estimated ? judgement.apMm() : conditions.apMm(),
        estimated ? "estimated" : known.apSource(),
        conditions.feedMm(),
        cut.mean(),
        sharp == null ? null : sharp.forces(),
        judgement == null ? null : judgement.edge().vbUm(),
        cut.defects().stream().sorted().map(Defect::toString).toList());
  }

  @Override
  public void overloading() {
    onOverload.run();
  }

  @Override
  public void found(Finding finding) {
    steerer.found(finding);
  }

  @Override
  public void cleared(AlarmKind kind, String cause) {
    steerer.cleared(kind, cause);
  }
}
