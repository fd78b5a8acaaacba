package io.lathewatch.agent.quality.records;

import io.lathewatch.agent.api.Status;
import io.lathewatch.agent.compensation.ledger.BoreViews;
import io.lathewatch.agent.compensation.ledger.Ledger;
import io.lathewatch.agent.event.Alarm;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.Json;
import io.lathewatch.agent.journal.JournalEntry;
import io.lathewatch.agent.journal.JournalReader;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One transaction's worth of events. A bore that several of them touch gets one entry. */
final class EventBatch {
  private static final int MOST_BEFORE = 20;
  private static final String SIZE_CAUSE = "bore-";

  /** What the agent says of a tool now holds for a bore that ended so short a time ago. */
  private static final Duration JUST_NOW = Duration.ofSeconds(5);

  private final Records records;
  private final Chain chain;
  private final Recorder.Agent agent;
  private final EdgeTally edges;
  private final NavigableMap<Long, BoreRecord> recent;
  private final Map<Long, BoreRecord> changed = new TreeMap<>();
  private final List<BoreRecord.Act> before;
  private Progress.Place place;
  private Progress.Next next;
  private Progress.Next naming;
  private @Nullable BoreRecord open;

  /** {@code recent} has the last bores as they are stored, by number, and is kept so. */
  EventBatch(
      Progress progress,
      RecordFile file,
      Recorder.Agent agent,
      JournalReader journal,
      NavigableMap<Long, BoreRecord> recent) {
    records = new Records(file);
    chain = new Chain(file);
    this.agent = agent;
    this.recent = recent;
    edges = new EdgeTally(progress, file, agent, journal);
    before = new ArrayList<>(progress.before());
    place = progress.place();
    next = progress.next();
    naming = progress.naming();
    open = progress.open();
  }

  void take(JournalEntry entry) {
    Event event = entry.event();
    place = place.after(entry);
    edges.take(entry);
    if (event instanceof Event.OffsetDecided e && e.bore() > 0) {
      begin(e.bore(), e.tool(), entry.time().toEpochMilli());
    }
    if (event instanceof Event.BoreEnded ended) {
      end(ended, entry);
      return;
    }
    if (event instanceof Event.EdgeEntryWithdrawn e && e.vbUm() == null) {
      backOnEdge(e);
    }
    long bore = boreOf(event);
    BoreRecord.Act act = Acts.of(entry, bore > 0).orElse(null);
    if (event instanceof Event.PartNamed named && act != null) {
      name(named, act);
    } else if (bore > 0) {
      change(bore, old -> after(old, event, act));
    } else if (act != null && before.size() < MOST_BEFORE && !orphan(event)) {
      before.add(act);
    }
  }

  /** After a loss the journal is taken again, and a record that was saved has the act already. */
  private static BoreRecord after(BoreRecord old, Event event, BoreRecord.@Nullable Act act) {
    BoreRecord sized = old.with(JournalSizing.after(old.sizing(), event));
    return act == null ? sized : old.acts().contains(act) ? old : sized.with(act);
  }

  /** An acknowledgement says nothing where its alarm is not told of. */
  private boolean orphan(Event event) {
    return event instanceof Event.AlarmAcknowledged e && !tellsOf(before, e.alarm());
  }

  private static boolean tellsOf(List<BoreRecord.Act> acts, Alarm alarm) {
    return acts.stream().anyMatch(act -> act.alarm() != null && act.alarm() == alarm.id());
  }

  /** The bore that the event names, else the one in work, else 0. */
  private long boreOf(Event event) {
    if (event instanceof Event.AlarmRaised e
        && e.alarm().cause().matches(SIZE_CAUSE + "\\d{1,9}")) {
      return Long.parseLong(e.alarm().cause().substring(SIZE_CAUSE.length()));
    }
    if (event instanceof Event.AlarmAcknowledged e) {
      return Stream.concat(Stream.ofNullable(open), known())
          .filter(bore -> tellsOf(bore.acts(), e.alarm()))
          .findFirst()
          .map(BoreRecord::number)
          .orElse(0L);
    }
    return Json.MAPPER.valueToTree(event).path("bore").asLong(open == null ? 0 : open.number());
  }

  private Stream<BoreRecord> known() {
    Map<Long, BoreRecord> all = new TreeMap<>(recent);
    all.putAll(changed);
    return all.values().stream();
  }

  private void backOnEdge(Event.EdgeEntryWithdrawn e) {
    known()
        .filter(bore -> bore.tool() == e.tool() && Objects.equals(bore.making().edge(), e.edge()))
        .forEach(bore -> changed.put(bore.number(), bore.with(bore.making().onEdge(e.edge() - 1))));
  }

  private void name(Event.PartNamed named, BoreRecord.Act act) {
    if (named.part() == null) {
      next = next.named(named, act);
    } else {
      records
          .part(place.id(named.part()))
          .filter(part -> !part.namings().contains(act))
          .ifPresent(part -> chain.add(part.named(named, act)));
    }
  }

  private void begin(long number, int tool, @Nullable Long startedMs) {
    boolean takenAgain =
        startedMs != null
            && stored(number).filter(old -> startedMs.equals(old.making().startedMs())).isPresent();
    if (number <= place.foreignBores() || (find(number).isPresent() && !takenAgain)) {
      return;
    }
    BoreRecord.Making making = new BoreRecord.Making(startedMs, null, null, null, null, null, null);
    open =
        new BoreRecord(place.id(number), 0, tool, making, JournalSizing.NONE, List.copyOf(before));
    before.clear();
    naming = next;
    next = next.used();
  }

  private void end(Event.BoreEnded ended, JournalEntry entry) {
    begin(ended.bore(), ended.tool(), null);
    BoreRecord bore = open;
    if (bore == null || bore.number() != ended.bore()) {
      return;
    }
    open = null;
    long part = place.id(Objects.requireNonNullElse(ended.part(), ended.bore()));
    EdgeLife life = edges.ended(ended, part, entry);
    Optional<Status.Tool> now =
        agent
            .tool(ended.tool())
            .filter(tool -> tool.edge().edge() == life.edge())
            .filter(
                unused ->
                    Duration.between(entry.time(), Instant.now()).abs().compareTo(JUST_NOW) < 0);
    long endedMs = entry.time().toEpochMilli();
    BoreRecord.Making making =
        new BoreRecord.Making(
            bore.making().startedMs(),
            endedMs,
            entry.toolName(),
            life.edge(),
            life.vbUm(),
            now.map(tool -> Sizing.tenths(tool.edge().vbSigmaUm())).orElse(null),
            now.map(EventBatch::calibration).orElse(null));
    if (stored(ended.bore()).isEmpty()) {
      changed.put(
          ended.bore(),
          bore.ofPart(part).with(making).with(JournalSizing.after(bore.sizing(), ended)));
    }
    addPart(part, endedMs, ended.bore(), naming);
  }

  private static String calibration(Status.Tool tool) {
    return tool.materials().stream()
        .filter(material -> material.lastCut() || tool.materials().size() == 1)
        .findFirst()
        .map(
            material ->
                (material.source() + ". " + material.restsOn())
                    .replaceFirst("^\\. |(?<=\\.)\\.", ""))
        .orElse("None");
  }

  private void addPart(long id, @Nullable Long madeMs, long bore, Progress.Next given) {
    if (records.part(id).isEmpty()) {
      BoreViews.Judged judged = agent.bores().get(bore);
      String serial = judged == null ? given.serial() : judged.view().serial();
      chain.add(
          new Part(
              id,
              agent.machine(),
              madeMs,
              serial,
              given.order(),
              given.batch(),
              Stream.ofNullable(given.act()).toList()));
    }
  }

  private Optional<BoreRecord> find(long number) {
    if (open != null && open.number() == number) {
      return Optional.of(open);
    }
    return Optional.ofNullable(changed.get(number)).or(() -> stored(number));
  }

  private Optional<BoreRecord> stored(long number) {
    return Optional.ofNullable(
        recent.computeIfAbsent(number, n -> records.bore(place.id(n)).orElse(null)));
  }

  private void change(long number, UnaryOperator<BoreRecord> edit) {
    if (open != null && open.number() == number) {
      open = edit.apply(open);
    } else {
      find(number).ifPresent(old -> changed.put(number, edit.apply(old)));
    }
  }

  /** Call it once every event of these bores is taken, for those whose events are gone. */
  void adopt(Collection<BoreViews.Judged> bores) {
    for (BoreViews.Judged judged : bores) {
      Status.Bore view = judged.view();
      if (!view.state().equals("working")
          && view.number() > place.foreignBores()
          && find(view.number()).isEmpty()) {
        long part = place.id(view.part());
        changed.put(
            view.number(),
            new BoreRecord(
                place.id(view.number()),
                part,
                view.tool(),
                BoreRecord.Making.UNKNOWN,
                Sizing.of(judged),
                List.of()));
        addPart(part, null, view.number(), Progress.Next.NONE);
      }
    }
  }

  /** Takes the ledger's word on each size, and adds an entry for each bore that has changed. */
  Progress finish() {
    agent.bores().values().stream()
        .filter(judged -> !judged.view().state().equals("working"))
        .forEach(judged -> change(judged.view().number(), old -> old.with(Sizing.of(judged))));
    changed.forEach(
        (number, bore) -> {
          if (!stored(number).equals(Optional.of(bore))) {
            chain.add(bore);
            recent.put(number, bore);
          }
        });
    while (recent.size() > 2 * Ledger.KEPT) {
      recent.pollFirstEntry();
    }
    return new Progress(place, next, open, naming, List.copyOf(before), edges.inUse());
  }
}
