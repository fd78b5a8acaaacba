package io.lathewatch.bench.soak;

import io.lathewatch.agent.api.Status;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.Level;
import io.lathewatch.agent.journal.EventText;
import io.lathewatch.agent.journal.JournalEntry;
import io.lathewatch.agent.quality.records.Chain;
import io.lathewatch.agent.wear.EdgeStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Keeps what the agent had reported before its data folder was damaged, and holds it to that. */
final class DamageAudit {
  private final List<String> breaches = new ArrayList<>();
  private final NavigableMap<Long, String> lastRun = new TreeMap<>();
  private long lastId;
  private long lastBore;
  private int edge = 1;
  private Chain.Check records = new Chain.Check(0, "0:", List.of(), List.of());

  /** After a kill. */
  void reported(Map<Long, String> lines) {
    lastRun.clear();
    lastRun.putAll(lines);
    hold(lastRun.firstKey() > lastId, "Id " + lastRun.firstKey() + " was used again.");
    lastId = lastRun.lastKey();
  }

  /** Just before a kill. */
  void shown(Status status) {
    edge = status.tools().get(0).edge().edge();
    lastBore = status.bores().stream().mapToLong(Status.Bore::number).max().orElse(lastBore);
  }

  /** Just before a kill. */
  void recorded(Chain.Check check) {
    records = check;
  }

  List<String> seals() {
    return records.entries() == 0 ? List.of() : List.of(records.seal());
  }

  /** After the restart, with {@link #seals} checked too. A new fault needs a warning and a loss. */
  void checkRecords(Chain.Check now, boolean warned) {
    boolean told = !now.losses().isEmpty() && !now.losses().equals(records.losses());
    hold(
        records.faults().containsAll(now.faults()) || (warned && told),
        "Records were lost in silence: " + now);
    hold(!warned || !now.whole(), "The records are called whole after a loss.");
    hold(
        number(now.seal()) >= number(records.seal()),
        "A record's number will be used again: " + now.seal());
  }

  private static long number(String seal) {
    return Long.parseLong(seal.substring(0, seal.indexOf(':')));
  }

  long lastId() {
    return lastId;
  }

  /** After the restart, before anything is acknowledged. */
  void check(Status status, List<JournalEntry> journal, boolean lossReported) {
    Map<Long, String> kept =
        journal.stream()
            .collect(Collectors.toMap(JournalEntry::id, entry -> EventText.of(entry.event())));
    hold(
        lossReported || kept.entrySet().containsAll(lastRun.entrySet()),
        "Entries were lost in silence.");
    EdgeStatus now = status.tools().get(0).edge();
    hold(
        now.edge() >= edge || (lossReported && now.vbUm() == null && now.state() != Level.OK),
        "Edge %d is shown as known, but edge %d is in.".formatted(now.edge(), edge));
    List<Long> bores = status.bores().stream().map(Status.Bore::number).toList();
    hold(
        lastBore == 0
            || bores.contains(lastBore)
            || (lossReported && bores.stream().allMatch(bore -> bore > lastBore)),
        "Bores %s are shown without bore %d.".formatted(bores, lastBore));
    for (JournalEntry entry : journal) {
      if (entry.id() > lastId
          && entry.event() instanceof Event.OffsetDecided offset
          && offset.pass() > 0) {
        hold(!lossReported || offset.offsetUm() == null, "An offset followed a loss: " + offset);
        hold(
            offset.bore() == 0 || offset.bore() > lastBore,
            "A bore's number was used again: " + offset);
      }
    }
  }

  private void hold(boolean rule, String breach) {
    if (!rule) {
      breaches.add(breach);
    }
  }

  List<String> breaches() {
    return breaches;
  }
}
