package io.lathewatch.agent.core;

import io.lathewatch.agent.alarm.AlarmBoard;
import io.lathewatch.agent.alarm.AlarmPolicy;
import io.lathewatch.agent.alarm.Notice;
import io.lathewatch.agent.alarm.Reactions;
import io.lathewatch.agent.api.EdgeEntry;
import io.lathewatch.agent.api.Outcome;
import io.lathewatch.agent.api.Status;
import io.lathewatch.agent.compensation.CompensatedTool;
import io.lathewatch.agent.compensation.Compensator;
import io.lathewatch.agent.compensation.Interlocks;
import io.lathewatch.agent.compensation.OffsetGuard;
import io.lathewatch.agent.core.settings.OffsetSettings;
import io.lathewatch.agent.core.settings.Setup;
import io.lathewatch.agent.event.Alarm;
import io.lathewatch.agent.event.AlarmKind;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.EventSink;
import io.lathewatch.agent.event.Finding;
import io.lathewatch.agent.event.JournalExtent;
import io.lathewatch.agent.event.Level;
import io.lathewatch.agent.signal.SignalChain;
import io.lathewatch.agent.steering.Steerer;
import io.lathewatch.agent.steering.SteeringWriter;
import io.lathewatch.agent.wear.cut.CutConditions;
import io.lathewatch.drivers.cnc.CncLink;
import io.lathewatch.drivers.cnc.CncListener;
import io.lathewatch.drivers.cnc.CncState;
import io.lathewatch.drivers.cnc.DiameterOffset;
import io.lathewatch.drivers.cnc.MailboxRequest;
import io.lathewatch.drivers.cnc.Steering;
import io.lathewatch.drivers.force.FrameSink;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The whole agent, stepped by its caller. One thread gives it frames, news of the CNC and ticks;
 * only the methods that say so are safe from others.
 */
public final class Supervisor implements CncListener {
  private static final double BEAT_S = 0.95;
  private static final double SILENT_S = 2;

  private final EventSink events;
  private final Outputs outputs;
  private final CutContext context;
  private final AlarmBoard alarms;
  private final Arming arming;
  private final Losses losses;
  private final ToolRack rack;
  private final BrokenEdges broken;
  private final Compensator compensator;
  private final EdgeEntries edgeEntries;
  private final Steerer steerer;
  private final CutWatch cuts;
  private final SignalChain chain;
  private final @Nullable CncWriter writer;
  private volatile Reactions reactions;
  private volatile boolean partInWork;
  private @Nullable Setup nextSetup;
  private String cncFault = "Not connected yet.";
  private double nowS;
  private double beatS = Double.NEGATIVE_INFINITY;
  private double framesS = Double.NEGATIVE_INFINITY;
  private long frames;

  public Supervisor(Setup setup, Wiring wiring) {
    events = wiring.events();
    outputs = wiring.outputs();
    reactions = setup.reactions();
    CncLink link = wiring.link();
    context = new CutContext(link != null);
    boolean wasArmed = JournalExtent.of(wiring.saved()).armed();
    alarms = new AlarmBoard(wiring.saved(), events, context::tool, this::react);
    arming = new Arming(wiring.saved(), events, why -> give(Notice.ARMING_ENDED, why));
    rack = new ToolRack(wiring.saved(), events, alarms);
    broken = new BrokenEdges(rack, wiring.saved(), events);
    compensator = new Compensator(new Locks(), wiring.saved(), events);
    edgeEntries =
        new EdgeEntries(
            rack,
            broken,
            alarms,
            events,
            new EdgeEntries.Listener(compensator::newEdge, compensator::edgeChangeWithdrawn));
    steerer =
        new Steerer(
            link == null ? null : new SteeringWriter(link, wiring.steeringWriter(), arming::armed),
            new CoreSteeringLocks(
                arming, alarms, context, rack, compensator, this::obstacle, this::cutting),
            wiring.saved(),
            events,
            alarms);
    cuts = new CutWatch(context, rack, compensator, steerer, alarms, events, this::stopEarly);
    chain = new SignalChain(wiring.signal(), wiring.mapping(), cuts);
    writer =
        link == null
            ? null
            : new CncWriter(
                link,
                wiring.cncWriter(),
                arming::armed,
                events,
                fault -> report(DeviceFault.CNC_WRITE, fault));
    losses = new Losses(wiring, alarms, rack, arming);
    equip(setup);
    losses.actOnAny(0, wasArmed);
  }

  /** For saved state that turns out to be unreadable after the start. */
  public void actOnLoss() {
    losses.actOnAny(signalTimeS(), arming.armed());
  }

  public void give(Notice notice, String evidence) {
    notice.give(alarms, signalTimeS(), evidence);
  }

  /** A bore that a restart ends, and a notice, may come before there is a signal. */
  private double signalTimeS() {
    return frames == 0 ? 0 : cuts.timeS();
  }

  private boolean cutting() {
    return chain.cutting();
  }

  public FrameSink frames() {
    return chain;
  }

  /** Safe from any thread, as are {@link #arming}, {@link #trace} and {@link #report}. */
  public AlarmBoard alarms() {
    return alarms;
  }

  public Arming arming() {
    return arming;
  }

  public LiveTrace trace() {
    return cuts.trace();
  }

  /** Raises the fault's alarm with this evidence, or clears it if there is none. */
  public void report(DeviceFault fault, Optional<String> evidence) {
    fault.report(alarms, cuts.timeS(), evidence);
  }

  /** From any thread, once the journal has committed the event. Only then is an offset sent. */
  public void stored(Event event) {
    if (writer != null) {
      writer.stored(event);
    }
  }

  /** From any thread, for an event that the journal gave up. Its offset becomes a refusal. */
  public void unstored(Event event) {
    if (writer != null) {
      writer.unstored(event);
    }
  }

  /** Call it about ten times a second, with the seconds of a steady clock. */
  public void tick(double seconds) {
    nowS = seconds;
    if (chain.frames() != frames) {
      frames = chain.frames();
      framesS = nowS;
    }
    if (nextSetup != null && !chain.cutting() && !compensator.boreInWork()) {
      equip(nextSetup);
      events.emit(new Event.Note("The reloaded machine file is in force.", "agent"));
    }
    compensator.tick(nowS);
    steerer.tick();
    CncState control = context.control();
    outputs.busy(
        chain.cutting()
            || (context.connected()
                && (control.section() != 0 || compensator.announced().isPresent())));
    boolean seeing = obstacle(AlarmPolicy.BLINDS.kinds()).isEmpty();
    if (!seeing || !chain.hasSeenAir()) {
      cuts.missing().blind();
    }
    keepUp(seeing);
  }

  private void keepUp(boolean seeing) {
    if (writer == null) {
      return;
    }
    writer.confirmed().ifPresent(compensator::delivered);
    signalAction();
    if (!arming.armed()) {
      report(DeviceFault.CNC_WRITE, Optional.empty());
    } else if (seeing && context.connected() && nowS - beatS >= BEAT_S) {
      beatS = nowS;
      writer.beat();
    }
  }

  private void signalAction() {
    partInWork = compensator.partInWork();
    if (writer != null) {
      writer.want(reactions.action(alarms.standing(), context.tool(), partInWork));
    }
  }

  /** The setup comes into force between cuts, and not in the middle of a bore. */
  public void reload(Setup setup) {
    nextSetup = setup;
  }

  private void equip(Setup setup) {
    nextSetup = null;
    reactions = setup.reactions();
    OffsetSettings offsets = setup.offsets();
    context.equip(setup);
    rack.equip(setup.tools());
    cuts.equip(setup);
    steerer.equip(setup.steering());
    chain.tools(setup.signals());
    chain.tool(context.tool());
    if (offsets == null) {
      compensator.equip(List.of(), List.of(), OffsetGuard.CLOSED, 0, rack::vbUm);
    } else {
      List<CompensatedTool> tools =
          setup.tools().stream().flatMap(tool -> tool.compensated().stream()).toList();
      compensator.equip(
          tools, offsets.features(), offsets.guard(), offsets.probeTool(), rack::vbUm);
    }
    arming.configure(offsets);
    outputs.stop(reactions.stop(alarms.standing()));
  }

  private void stopEarly() {
    if (reactions.relay().contains(AlarmKind.OVERLOAD)) {
      outputs.stop(true);
    }
  }

  /** The wired stop goes first: it is the one thing here that is counted in microseconds. */
  private void react(List<Alarm> standing, @Nullable Alarm raised) {
    outputs.stop(reactions.stop(standing));
    if (writer != null) {
      writer.want(reactions.action(standing, context.tool(), partInWork));
    }
    if (raised != null && raised.kind() == AlarmKind.BREAKAGE) {
      broken.broke(raised);
    }
    if (raised != null
        && raised.level() == Level.ALARM
        && AlarmPolicy.CAPTURES.appliesTo(raised.kind())) {
      chain.capture(capture -> outputs.captured(raised.id(), capture));
    }
  }

  @Override
  public void state(CncState state) {
    boolean watched = context.connected();
    if (!watched && writer != null) {
      writer.connected(true);
      report(DeviceFault.CNC_LOST, Optional.empty());
    }
    cuts.control(state);
    chain.control(state);

    compensator.control(state);
    steerer.control(state);
    edgeEntries.counted(state, watched, signalTimeS());
  }

  @Override
  public void lost(String reason) {
    cncFault = reason;
    context.lost();
    compensator.linkLost();
    steerer.lost();
    chain.control(CncState.UNKNOWN);
    cuts.missing().lost();
    if (writer != null) {
      writer.connected(false);
    }
    report(DeviceFault.CNC_LOST, Optional.of(reason));
  }

  @Override
  public void request(MailboxRequest request) {
    chain.requested();
    context.request(request);
    steerer.request(request);
    compensator.request(request);
    signalAction();
  }

  @Override
  public void permitted(Set<Steering.Permit> permits) {
    steerer.permitted(permits);
  }

  @Override
  public void acknowledged(int number, DiameterOffset applied) {
    compensator.acknowledged(number, applied);
  }

  /** For readings, part ids and the features. */
  public Compensator sizes() {
    return compensator;
  }

  public Outcome enter(EdgeEntry entry, String who) {
    return edgeEntries.enter(entry, who);
  }

  /** Safe from any thread. */
  public LearnedModels learned() {
    return rack.learned();
  }

  public Snapshot snapshot() {
    Status.Health sensor =
        obstacle(EnumSet.of(AlarmKind.SENSOR))
            .map(Status.Health::fault)
            .orElse(Status.Health.ok("%.0f Hz".formatted(chain.sampleRateHz())));
    Status.Health cnc =
        writer == null
            ? new Status.Health("off", "No CNC is configured.")
            : context.connected() ? Status.Health.ok("Connected") : Status.Health.fault(cncFault);
    boolean streaming = chain.streaming() && nowS - framesS <= SILENT_S;
    return new Snapshot(
        nowS,
        sensor,
        cnc,
        streaming ? chain.sampleRateHz() : null,
        chain.frames(),
        chain.framesLost(),
        cuts.cuts(),
        context.connected() ? Status.Control.of(context.control()) : Status.Control.UNKNOWN,
        chain.cutting(),
        steerer.status(),
        losses.doubted(broken.marked(rack.view())),
        compensator.bores(),
        compensator.gaugeWait());
  }

  private Optional<String> obstacle(Set<AlarmKind> kinds) {
    return obstacleOf(alarm -> kinds.contains(alarm.kind()));
  }

  private Optional<String> obstacleOf(Predicate<Alarm> counts) {
    for (Alarm alarm : alarms.standing()) {
      if (alarm.level() == Level.ALARM && counts.test(alarm)) {
        return Optional.of(
            "The %s alarm %d stands. %s".formatted(alarm.kind(), alarm.id(), alarm.evidence()));
      }
    }
    return nowS - framesS > SILENT_S
        ? Optional.of("No frames are coming from the sensor.")
        : Optional.empty();
  }

  private final class Locks implements Interlocks {
    @Override
    public boolean armed() {
      return arming.armed();
    }

    @Override
    public Optional<String> obstacle() {
      return obstacleOf(AlarmPolicy::blocksOffsets);
    }

    @Override
    public CutConditions conditions(Compensator.Announced pass) {
      return context.now(Optional.of(pass)).conditions();
    }

    @Override
    public void raise(int tool, String cause, String evidence, String nextStep) {
      alarms.found(
          new Finding(AlarmKind.SIZE, Level.ALARM, cause, signalTimeS(), evidence, nextStep)
              .about(tool));
    }

    @Override
    public void clear(String cause) {
      alarms.cleared(AlarmKind.SIZE, cause);
    }
  }
}
