package io.lathewatch.agent.core;

import io.lathewatch.agent.alarm.AlarmBoard;
import io.lathewatch.agent.alarm.Notice;
import io.lathewatch.agent.api.EdgeEntry;
import io.lathewatch.agent.api.Outcome;
import io.lathewatch.agent.event.Alarm;
import io.lathewatch.agent.event.AlarmKind;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.EventSink;
import io.lathewatch.agent.wear.EdgeMonitor;
import io.lathewatch.agent.wear.EdgeStatus;
import io.lathewatch.agent.wear.VbVerdict;
import io.lathewatch.drivers.cnc.CncState;
import io.lathewatch.mechanics.MechanicsException;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Takes what people and the NC program say of an edge to its monitor, the alarms and the journal.
 */
final class EdgeEntries {
  /** Hears that a tool's edge was changed, or that its latest change was withdrawn. */
  record Listener(IntConsumer changed, IntConsumer withdrawn) {}

  private final ToolRack rack;
  private final BrokenEdges broken;
  private final AlarmBoard alarms;
  private final EventSink events;
  private final Listener listener;

  EdgeEntries(
      ToolRack rack, BrokenEdges broken, AlarmBoard alarms, EventSink events, Listener listener) {
    this.rack = rack;
    this.broken = broken;
    this.alarms = alarms;
    this.events = events;
    this.listener = listener;
  }

  Outcome enter(EdgeEntry entry, String who) {
    EdgeMonitor monitor = rack.known(entry.tool()).orElse(null);
    if (monitor == null) {
      return Outcome.refused("There is no tool " + entry.tool() + ".");
    }
    try {
      if (entry instanceof EdgeEntry.NewEdge change) {
        return newEdge(monitor, change, who);
      }
      if (entry instanceof EdgeEntry.Inspection inspection) {
        return broken.inspected(inspection, monitor.status().edge(), who);
      }
      return entry instanceof EdgeEntry.MeasuredVb measured
          ? measuredVb(monitor, measured, who)
          : withdraw(monitor, (EdgeEntry.Withdrawal) entry, who);
    } catch (MechanicsException e) {
      return Outcome.refused(String.valueOf(e.getMessage()));
    }
  }

  /**
   * The program's count means the tool that was active when it changed. If the agent was not
   * watching then, the turret may have moved on since.
   */
  void counted(CncState control, boolean watched, double timeS) {
    if (!rack.countsNewEdge(control.edgeCount()) || rack.monitor(control.tool()) == null) {
      return;
    }
    if (watched || rack.view().size() == 1) {
      enter(new EdgeEntry.NewEdge(control.tool(), null), "cnc");
    } else {
      Notice.UNPLACED_EDGE.give(
          alarms,
          timeS,
          "The NC program counted a new edge while the agent had no link, so the agent does not know which tool got it.");
    }
  }

  /** A new edge settles the old one's wear alarm; a breakage still has to be acknowledged. */
  private Outcome newEdge(EdgeMonitor monitor, EdgeEntry.NewEdge change, String who) {
    int tool = change.tool();
    long id = monitor.newEdge(change.takenOut());
    listener.changed().accept(tool);
    rack.save(tool);
    events.emit(new Event.EdgeChanged(tool, monitor.status().edge(), who, id));
    alarms.clearAll(wearOf(tool));
    acknowledge(wearOf(tool), who);
    return Outcome.done("Tool %d is on edge %d.".formatted(tool, monitor.status().edge()));
  }

  private Outcome measuredVb(EdgeMonitor monitor, EdgeEntry.MeasuredVb measured, String who) {
    int tool = measured.tool();
    VbVerdict verdict = monitor.measuredVb(measured.edge(), measured.vbUm(), measured.confirmed());
    if (verdict instanceof VbVerdict.Odd odd) {
      return Outcome.ask(odd.question());
    }
    VbVerdict.Taken taken = (VbVerdict.Taken) verdict;
    rack.save(tool);
    alarms.cleared(AlarmKind.WEAR, Losses.cause(tool));
    events.emit(new Event.WearMeasured(tool, measured.vbUm(), who, taken.edge(), taken.id()));
    return Outcome.done(
        "Tool %d, edge %d is corrected to VB %.0f µm."
            .formatted(tool, taken.edge(), measured.vbUm()));
  }

  /** An alarm that only the entry had raised goes with it. */
  private Outcome withdraw(EdgeMonitor monitor, EdgeEntry.Withdrawal withdrawal, String who) {
    int tool = withdrawal.tool();
    Set<Long> standing =
        alarms.standing().stream().filter(Alarm::active).map(Alarm::id).collect(Collectors.toSet());
    EdgeStatus.Entry entry = monitor.withdraw(withdrawal.id());
    if (entry.vbUm() == null) {
      listener.withdrawn().accept(tool);
    }
    rack.save(tool);
    events.emit(new Event.EdgeEntryWithdrawn(tool, entry.id(), entry.edge(), entry.vbUm(), who));
    acknowledge(wearOf(tool).and(alarm -> !alarm.active() && standing.contains(alarm.id())), who);
    return Outcome.done(
        entry.vbUm() == null
            ? "Tool %d is back on edge %d.".formatted(tool, monitor.status().edge())
            : "The VB of %.0f µm on edge %d of tool %d is withdrawn."
                .formatted(entry.vbUm(), entry.edge(), tool));
  }

  private void acknowledge(Predicate<Alarm> which, String who) {
    alarms.standing().stream().filter(which).forEach(alarm -> alarms.acknowledge(alarm.id(), who));
  }

  private static Predicate<Alarm> wearOf(int tool) {
    return alarm -> alarm.kind() == AlarmKind.WEAR && alarm.tool() == tool;
  }
}
