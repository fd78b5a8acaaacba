package io.lathewatch.agent.quality.records;

import io.lathewatch.agent.event.Alarm;
import io.lathewatch.agent.event.AlarmKind;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.journal.JournalEntry;
import io.lathewatch.agent.journal.JournalQuery;
import io.lathewatch.agent.journal.JournalReader;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** Counts what each tool's edge does, and adds an entry when it is taken out. */
final class EdgeTally {
  private static final Set<String> CHANGES = Set.of("edge-changed", "edge-entry-withdrawn");

  private final Map<Integer, EdgeLife> inUse;
  private final Chain chain;
  private final Records records;
  private final Recorder.Agent agent;
  private final JournalReader journal;
  private final Progress.Place place;

  EdgeTally(Progress progress, RecordFile file, Recorder.Agent agent, JournalReader journal) {
    inUse = new TreeMap<>(progress.edges());
    place = progress.place();
    chain = new Chain(file);
    records = new Records(file);
    this.agent = agent;
    this.journal = journal;
  }

  Map<Integer, EdgeLife> inUse() {
    return inUse;
  }

  void take(JournalEntry entry) {
    Event event = entry.event();
    if (event instanceof Event.CutMeasured cut) {
      inUse.put(cut.tool(), of(cut.tool(), entry).after(cut));
    } else if (event instanceof Event.AlarmRaised raised) {
      Alarm alarm = raised.alarm();
      if (alarm.kind() == AlarmKind.WEAR || alarm.kind() == AlarmKind.BREAKAGE) {
        inUse.put(alarm.tool(), of(alarm.tool(), entry).after(alarm));
      }
    } else if (event instanceof Event.EdgeInspected e) {
      inUse.put(e.tool(), of(e.tool(), entry).foundWhole());
    } else if (event instanceof Event.EdgeChanged e) {
      EdgeLife old = of(e.tool(), entry);
      long id = id(e.tool(), old.edge());
      EdgeLife ended = old.ended(entry.time().toEpochMilli(), e.who());
      if (records
          .edge(id)
          .filter(saved -> Objects.equals(saved.endedMs(), ended.endedMs()))
          .isEmpty()) {
        chain.add(id, ended);
      }
      inUse.put(e.tool(), EdgeLife.fresh(e.tool(), e.edge(), true));
    } else if (event instanceof Event.EdgeEntryWithdrawn e && e.vbUm() == null) {
      long id = id(e.tool(), e.edge() - 1);
      EdgeLife resumed =
          records
              .edge(id)
              .orElse(EdgeLife.fresh(e.tool(), e.edge() - 1, false))
              .resumedWith(of(e.tool(), entry));
      chain.add(id, resumed);
      inUse.put(e.tool(), resumed);
    }
  }

  /** Gives the edge that cut it. */
  EdgeLife ended(Event.BoreEnded bore, long part, JournalEntry entry) {
    EdgeLife life = of(bore.tool(), entry);
    inUse.put(bore.tool(), bore.finished() ? life.afterPart(part) : life);
    return life;
  }

  private EdgeLife of(int tool, JournalEntry at) {
    EdgeLife known = inUse.get(tool);
    if (known != null) {
      return known;
    }
    int edge = edgeBefore(tool, at);
    boolean unpruned = journal.after(0, JournalQuery.ALL, 1).stream().anyMatch(e -> e.id() == 1);
    return EdgeLife.fresh(tool, edge, unpruned && place.journals() == 0);
  }

  /** The next change tells which edge was in; with none, it is the one that is in now. */
  private int edgeBefore(int tool, JournalEntry at) {
    JournalQuery changes = new JournalQuery(CHANGES, tool, null, null, null, null);
    for (JournalEntry later : journal.after(at.id() - 1, changes, 100)) {
      if (later.event() instanceof Event.EdgeChanged e) {
        return e.edge() - 1;
      }
      if (later.event() instanceof Event.EdgeEntryWithdrawn e && e.vbUm() == null) {
        return e.edge();
      }
    }
    return agent.tool(tool).map(now -> now.edge().edge()).orElse(1);
  }

  private long id(int tool, int edge) {
    return place.id(tool) * 1_000_000 + edge;
  }
}
