package io.lathewatch.agent.core;

import io.lathewatch.agent.api.EdgeEntry;
import io.lathewatch.agent.api.Outcome;
import io.lathewatch.agent.api.Status;
import io.lathewatch.agent.event.Alarm;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.EventSink;
import io.lathewatch.agent.event.SavedState;
import io.lathewatch.agent.wear.EdgeMonitor;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Remembers each edge that had a breakage alarm, until it is taken out or somebody has found it
 * whole. To acknowledge the alarm is neither. Only the pipeline's thread calls it.
 */
final class BrokenEdges {
  private static final String KEY = "broken-edges";

  record Mark(int tool, int edge, long alarm) {}

  /** At most one mark for each tool. */
  record State(List<Mark> marks) {}

  private final ToolRack rack;
  private final EventSink events;
  private List<Mark> marks;

  BrokenEdges(ToolRack rack, SavedState saved, EventSink events) {
    this.rack = rack;
    this.events = events;
    marks = saved.load(KEY, State.class).map(State::marks).orElse(List.of());
  }

  void broke(Alarm alarm) {
    EdgeMonitor monitor = rack.monitor(alarm.tool());
    if (monitor != null) {
      replace(alarm.tool(), new Mark(alarm.tool(), monitor.status().edge(), alarm.id()));
    }
  }

  Outcome inspected(EdgeEntry.Inspection inspection, int edge, String who) {
    int tool = inspection.tool();
    Long alarm = alarmOf(tool, edge);
    if (alarm == null) {
      return Outcome.refused("Edge %d of tool %d has no breakage alarm.".formatted(edge, tool));
    }
    if (inspection.alarm() != null && !inspection.alarm().equals(alarm)) {
      return Outcome.refused(
          "The latest breakage of tool %d is alarm %d, on edge %d. Look at the edge again."
              .formatted(tool, alarm, edge));
    }
    replace(tool, null);
    events.emit(new Event.EdgeInspected(tool, edge, alarm, who));
    return Outcome.done("Edge %d of tool %d counts as whole.".formatted(edge, tool));
  }

  /** A mark outlives its edge, so that it holds again when the change of edge is withdrawn. */
  List<Status.Tool> marked(List<Status.Tool> tools) {
    return tools.stream()
        .map(tool -> tool.withBreakage(alarmOf(tool.number(), tool.edge().edge())))
        .toList();
  }

  private @Nullable Long alarmOf(int tool, int edge) {
    return marks.stream()
        .filter(mark -> mark.tool() == tool && mark.edge() == edge)
        .map(Mark::alarm)
        .findFirst()
        .orElse(null);
  }

  private void replace(int tool, @Nullable Mark next) {
    marks =
        Stream.concat(marks.stream().filter(mark -> mark.tool() != tool), Stream.ofNullable(next))
            .toList();
    events.save(KEY, new State(marks));
  }
}
