package io.lathewatch.agent.compensation;

import io.lathewatch.agent.api.Outcome;
import io.lathewatch.agent.api.Status;
import io.lathewatch.agent.compensation.bore.Bore;
import io.lathewatch.agent.compensation.bore.ForceAt;
import io.lathewatch.agent.compensation.bore.Pass;
import io.lathewatch.agent.compensation.bore.PassCut;
import io.lathewatch.agent.compensation.bore.SharpCut;
import io.lathewatch.agent.compensation.bore.Stock;
import io.lathewatch.agent.compensation.feature.Feature;
import io.lathewatch.agent.compensation.ledger.BoreViews;
import io.lathewatch.agent.compensation.ledger.Ledger;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.EventSink;
import io.lathewatch.agent.event.SavedState;
import io.lathewatch.agent.signal.cut.CutSummary;
import io.lathewatch.agent.wear.cut.CutConditions;
import io.lathewatch.drivers.cnc.CncState;
import io.lathewatch.drivers.cnc.DiameterOffset;
import io.lathewatch.drivers.cnc.MailboxRequest;
import io.lathewatch.mechanics.Forces;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Follows the mailbox and the cuts, and reports a decision for each request. It writes nothing
 * itself. One thread calls it, and passes the time in. {@link Exchange} names a request's states.
 */
public final class Compensator {
  /** The force stream and the control's state may lag the mailbox by this much. */
  private static final double SETTLE_S = 5;

  private static final String IGNORED = "offsets-ignored";

  /** The depth and feed that the NC program has announced. */
  public record Announced(int tool, double apMm, double feedMm) {}

  private final Interlocks interlocks;
  private final EventSink events;
  private final Ledger ledger;
  private final Parts parts;
  private final BoreLog log;
  private final Gaugings gaugings;
  private final RequestRules rules;
  private final CutOwner cuts = new CutOwner();
  private volatile List<Feature> features = List.of();
  private int probeTool;
  private CncState control = CncState.UNKNOWN;
  private Exchange exchange = new Exchange.Idle();
  private @Nullable Announced announced;
  private Status.@Nullable GaugeWait gaugeWait;
  private double nowS;
  private double lastBoreS;

  public Compensator(Interlocks interlocks, SavedState saved, EventSink events) {
    this.interlocks = interlocks;
    this.events = events;
    ledger = new Ledger(saved, events);
    parts = new Parts(ledger, saved, events);
    log = new BoreLog(ledger, parts, interlocks, events);
    gaugings = new Gaugings(log, events);
    rules = new RequestRules(log, gaugings, parts, interlocks);
  }

  /**
   * Call it only while no bore is in work.
   *
   * @param probe the tool number of a touch probe, whose use does not end a bore; 0 for none
   * @param vbUm each tool's VB, which the first release's saved estimate needs to be understood
   */
  public void equip(
      List<CompensatedTool> tools,
      List<Feature> declared,
      OffsetGuard guard,
      int probe,
      IntToDoubleFunction vbUm) {
    tools.forEach(tool -> ledger.adopt(tool.tooling(), vbUm.applyAsDouble(tool.number())));
    features = declared;
    parts.equip(declared);
    rules.equip(tools, guard);
    probeTool = probe;
    log.changedFrom(Long.MAX_VALUE);
  }

  /** The agent was off for this long before its start, so the machine may have cooled. */
  public void stoodFor(double seconds) {
    lastBoreS -= seconds;
  }

  public void control(CncState state) {
    boolean finishing =
        exchange instanceof Exchange.Open open && open.request().pass() == MailboxRequest.FINISHED;
    boolean reset = control.running() && !state.running();
    boolean changed = state.tool() != control.tool() && state.tool() != probeTool;
    control = state;
    cuts.link(true);
    cuts.section(state.section());
    if (reset && !finishing) {
      giveUp("The NC program was reset in the middle of the bore.");
    } else if (changed
        && !finishing
        && log.working().filter(bore -> bore.tool() != state.tool()).isPresent()) {
      giveUp("Tool %d was called in the middle of the bore.".formatted(state.tool()));
    }
    resolve();
  }

  public void linkLost() {
    cuts.link(false);
  }

  public void request(MailboxRequest request) {
    if (exchange.repeats(request)) {
      repeat();
      return;
    }
    refuseOpen("A newer request came first.");
    if (log.working().isPresent() && !exchange.leadsTo(request)) {
      giveUp("The NC program left the bore's order of passes.");
    }
    exchange = new Exchange.Asked(request, nowS);
    cuts.newRequest();
    rules.opens(request).ifPresent(tool -> log.open(request, tool, control, nowS - lastBoreS));
    resolve();
  }

  /** The answer is absolute, so to give it again does no harm. */
  private void repeat() {
    if (exchange instanceof Exchange.Answered answered) {
      Event.OffsetDecided answer = answered.answer();
      boolean movesNothing = answer.offsetUm() == null || answer.pass() == MailboxRequest.FINISHED;
      if (movesNothing || (announced != null && interlocks.obstacle().isEmpty())) {
        events.emit(answer);
      }
    }
  }

  /** The control has this answer; it was read back. */
  public void delivered(Event.OffsetDecided answer) {
    if (exchange.granted().filter(request -> request.number() == answer.request()).isPresent()) {
      log.working()
          .filter(bore -> bore.number() == answer.bore())
          .ifPresent(
              bore ->
                  bore.lastPass()
                      .filter(pass -> !pass.written())
                      .ifPresent(pass -> log.put(bore.with(pass.delivered()))));
    }
  }

  public void acknowledged(int number, DiameterOffset applied) {
    if (exchange instanceof Exchange.Open open && open.request().number() == number) {
      exchange = new Exchange.PassedOver(open.request(), open.askedS(), applied);
    } else if (exchange instanceof Exchange.Answered answered
        && answered.request().number() == number) {
      exchange = new Exchange.Taken(answered.request(), answered.answer());
      taken(answered.request(), answered.answer(), applied);
    }
  }

  private void taken(MailboxRequest request, Event.OffsetDecided answer, DiameterOffset applied) {
    Bore bore = log.working().orElse(null);
    Pass pass = bore == null ? null : bore.lastPass().orElse(null);
    boolean obeyed = pass == null || pass.isOffset(applied.um());
    if (bore != null && pass != null) {
      double apMm = obeyed ? pass.apMm() : rules.planner(bore, request).depthMm(applied);
      Pass got = obeyed && applied.um() != 0 && answer.armed() ? pass.delivered() : pass;
      log.put(bore.with(got.applied(applied.um(), apMm)));
      announced = announce(request);
    }
    events.emit(
        new Event.OffsetApplied(request.number(), request.tool(), answer.bore(), applied.um()));
    if (pass != null && !obeyed && applied.um() != 0) {
      giveUp(
          "The NC program applied %+.1f µm where %+.1f µm was sent."
              .formatted(applied.um(), pass.offsetUm()));
    } else if (pass != null && !obeyed && answer.armed()) {
      interlocks.raise(
          request.tool(),
          IGNORED,
          "The agent is armed, but the NC program cut pass %d of bore %d without its offset of %+.1f µm."
              .formatted(request.pass(), answer.bore(), pass.offsetUm()),
          "Set Advise to 0 in the NC program's settings, or disarm the agent. Gauge the parts.");
    } else if (applied.um() != 0 || !answer.armed()) {
      interlocks.clear(IGNORED);
    }
  }

  public void cutStarted() {
    if (exchange instanceof Exchange.PassedOver) {
      refuseOpen("The NC program went on before an offset could be worked out.");
    }
    cuts.started(
        log.working()
            .map(bore -> new CutOwner.PassId(bore.number(), bore.passes().size()))
            .orElse(null));
    cuts.section(control.section());
  }

  public void cutEnded(
      CutSummary cut,
      CutConditions conditions,
      @Nullable Forces predicted,
      List<ForceAt.Travelled> along) {
    CutOwner.PassId owner = cuts.ended().orElse(null);
    Bore bore = log.working().orElse(null);
    Pass pass = bore == null ? null : bore.lastPass().orElse(null);
    if (bore != null
        && pass != null
        && announced != null
        && new CutOwner.PassId(bore.number(), pass.number()).equals(owner)) {
      SharpCut sharp =
          SharpCut.of(
              rules.tool(bore).model(conditions.material(), conditions.speedMMin()),
              pass.apMm(),
              Objects.requireNonNullElse(conditions.feedMm(), announced.feedMm()));
      Stock stock = new Stock(conditions.material(), bore.opening().program());
      List<ForceAt> placed =
          pass.form() == null ? List.of() : ForceAt.of(pass.form().span(), along);
      log.put(bore.with(pass.with(PassCut.of(cut, stock, sharp, predicted, placed))));
    }
    resolve();
  }

  /** Enters, confirms or withdraws a reading, which may be what a request waits for. */
  public Outcome gauging(Function<Gaugings, Outcome> act) {
    Outcome outcome = act.apply(gaugings);
    resolve();
    return outcome;
  }

  public Outcome name(Event.PartNamed naming) {
    String serial = naming.serial();
    if (serial != null) {
      log.name(naming.part(), serial.isEmpty() ? null : serial);
    }
    events.emit(naming);
    return Outcome.done(
        naming.part() != null
            ? "Part %d is named.".formatted(naming.part())
            : serial == null || serial.isEmpty()
                ? "That holds from the next part on."
                : "The next bore begins a new part.");
  }

  /** Safe from any thread. The supplier is the same one for as long as no bore changes. */
  public Supplier<List<BoreViews.Judged>> judged() {
    return log.judged();
  }

  public void newEdge(int tool) {
    if (log.working().filter(bore -> bore.tool() == tool).isPresent()) {
      giveUp("The edge was changed in the middle of the bore.");
    }
    ledger.changeEdge(tool);
  }

  /** The tool's latest edge change did not happen after all. */
  public void edgeChangeWithdrawn(int tool) {
    ledger.withdrawEdgeChange(tool);
    log.changedFrom(Long.MAX_VALUE);
  }

  public void tick(double seconds) {
    nowS = seconds;
    lastBoreS = log.working().isPresent() ? seconds : lastBoreS;
    log.catchUp();
    resolve();
  }

  public Optional<Announced> announced() {
    return Optional.ofNullable(announced);
  }

  public boolean boreInWork() {
    return log.working().isPresent();
  }

  /** False where a hold would spoil nothing. */
  public boolean partInWork() {
    return boreInWork() || (control.running() && log.partInWork());
  }

  public List<Status.Bore> bores() {
    return log.shown();
  }

  public Status.@Nullable GaugeWait gaugeWait() {
    return gaugeWait;
  }

  /** Safe from any thread. */
  public List<Status.Feature> features() {
    return FeatureViews.of(features, log.all());
  }

  private void resolve() {
    if (!(exchange instanceof Exchange.Open open)) {
      return;
    }
    long bore = log.working().map(Bore::number).orElse(0L);
    double waitedS = nowS - open.askedS();
    Decision decision =
        rules.decide(open.request(), new RequestRules.Moment(control.tool(), cuts.cutting()));
    gaugeWait = null;
    if (decision instanceof Decision.WaitingForGauge waiting && waitedS < waiting.patienceS()) {
      gaugeWait =
          new Status.GaugeWait(waiting.bore(), waiting.pass(), waitedS, waiting.patienceS());
    } else if (!(decision instanceof Decision.Waiting) || waitedS >= SETTLE_S) {
      answer(open, bore, decision);
    }
  }

  private void refuseOpen(String reason) {
    if (exchange instanceof Exchange.Open open) {
      answer(open, log.working().map(Bore::number).orElse(0L), new Decision.Refused(reason));
    }
  }

  private void answer(Exchange.Open open, long bore, Decision decision) {
    MailboxRequest r = open.request();
    Decision.Granted granted = decision instanceof Decision.Granted g ? g : null;
    Event.OffsetDecided answer =
        new Event.OffsetDecided(
            r.number(),
            r.tool(),
            bore,
            r.pass(),
            r.passes(),
            r.start().mm(),
            r.target().mm(),
            r.feedMmRev(),
            r.spindleRpm(),
            interlocks.armed(),
            granted == null ? null : granted.offset().um(),
            decision.reason(),
            granted == null ? List.of() : granted.warnings(),
            granted == null ? null : granted.form());
    exchange = new Exchange.Answered(r, answer);
    gaugeWait = null;
    events.emit(answer);
    if (granted == null) {
      giveUp(decision.reason());
    } else {
      announced = r.pass() == MailboxRequest.FINISHED ? null : announce(r);
    }
    if (open instanceof Exchange.PassedOver early) {
      acknowledged(r.number(), early.applied());
    }
  }

  private Announced announce(MailboxRequest request) {
    double apMm =
        log.working()
            .flatMap(Bore::lastPass)
            .map(Pass::apMm)
            .orElse(Math.abs(request.target().minus(request.start()).mm()) / 2);
    return new Announced(request.tool(), apMm, request.feedMmRev());
  }

  private void giveUp(String reason) {
    announced = null;
    log.abandon(reason);
  }
}
