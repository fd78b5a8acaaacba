package io.lathewatch.agent.compensation.ledger;

import io.lathewatch.agent.compensation.bore.Bore;
import io.lathewatch.agent.compensation.bore.Tooling;
import io.lathewatch.agent.compensation.filter.Assessment;
import io.lathewatch.agent.compensation.filter.ReleasedEstimate;
import io.lathewatch.agent.compensation.filter.SizeFilter;
import io.lathewatch.agent.event.EventSink;
import io.lathewatch.agent.event.JournalExtent;
import io.lathewatch.agent.event.Loss;
import io.lathewatch.agent.event.SavedState;
import io.lathewatch.drivers.BadInputException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The latest bores by number, kept across restarts. The estimate is a pure function of them and of
 * the checkpoint before them: any change is an edit, and a replay from just before it.
 */
public final class Ledger {
  /** At least this many bores can still be gauged. Older ones live on in the checkpoint. */
  public static final int KEPT = 1000;

  /** The filter is remembered before each bore whose number is a multiple of this. */
  private static final int STRIDE = 32;

  private static final int SLOTS = KEPT + 2 * STRIDE;
  private static final int VERSION = 1;
  private static final String CHECKPOINT = "ledger-checkpoint";
  private static final String EDGES = "ledger-edges";
  private static final String FORGOTTEN =
      "What was learned of sizes is not whole, and is dropped: gauge the next bores as on the first day.";

  /**
   * The filter as it was before this bore. Its version covers the stored bores too. After a loss,
   * nothing older is ever adopted.
   */
  record Checkpoint(int version, long nextBore, SizeFilter.Saved filter, boolean afterLoss) {}

  /** How often each tool's edge has been changed. */
  record Edges(Map<Integer, Integer> changes) {}

  private final SavedState saved;
  private final EventSink events;
  private final NavigableMap<Long, Bore> bores = new TreeMap<>();
  private final NavigableMap<Long, Assessment> assessments = new TreeMap<>();
  private final NavigableMap<Long, SizeFilter> before = new TreeMap<>();
  private final Map<Integer, Integer> edges;
  private final boolean afterLoss;
  private SizeFilter filter;

  /** The first bore that the filter has not taken. */
  private long next;

  public Ledger(SavedState saved, EventSink events) {
    this.saved = saved;
    this.events = events;
    Optional<Map<Integer, Integer>> changes = saved.load(EDGES, Edges.class).map(Edges::changes);
    edges = new HashMap<>(changes.orElse(Map.of()));
    NavigableMap<Long, Bore> rows = storedBores();
    for (ReleasedBore old : ReleasedBore.all(saved)) {
      bores.put(old.number(), rows.getOrDefault(old.number(), old.bore()));
      assessments.put(old.number(), old.assessment());
    }
    Checkpoint checkpoint = saved.load(CHECKPOINT, Checkpoint.class).orElse(null);
    if (checkpoint != null && checkpoint.version() > VERSION) {
      throw new BadInputException(
          "The journal's bores were stored by a newer lathewatch. Install that one, or choose another data folder.");
    }
    next = checkpoint != null ? checkpoint.nextBore() : bores.isEmpty() ? 1 : bores.lastKey() + 1;
    long last =
        Math.max(
            next - 1,
            Math.max(JournalExtent.of(saved).lastBore(), rows.isEmpty() ? 0 : rows.lastKey()));
    boolean whole =
        rows.tailMap(next).size() == last + 1 - next
            && (rows.isEmpty() || (checkpoint != null && changes.isPresent()));
    boolean lost = !whole || Loss.of(saved).stateInDoubt();
    if (lost) {
      new Loss(FORGOTTEN, false).report(saved, events);
      // One more bore may have been shown, and not yet have had an entry.
      next = last + 2;
    }
    afterLoss = lost || (checkpoint != null && checkpoint.afterLoss());
    filter = checkpoint == null || lost ? new SizeFilter() : new SizeFilter(checkpoint.filter());
    before.put(next, filter.copy());
    if (!bores.isEmpty() && bores.lastKey() + 1 != next) {
      bores.clear();
      assessments.clear();
    }
    bores.putAll(rows.tailMap(next));
    if (checkpoint == null || lost || changes.isEmpty()) {
      saveCheckpoint();
      saveEdges();
    }
    replayTo(Long.MAX_VALUE);
  }

  private NavigableMap<Long, Bore> storedBores() {
    NavigableMap<Long, Bore> found = new TreeMap<>();
    for (int slot = 0; slot < SLOTS; slot++) {
      saved.load(key(slot), Bore.class).ifPresent(bore -> found.put(bore.number(), bore));
    }
    return found;
  }

  /** Starts a tool that the ledger has not seen from what the first release learned of it. */
  public void adopt(Tooling tooling, double vbUm) {
    Optional<ReleasedEstimate> released =
        afterLoss || filter().knows(tooling.tool())
            ? Optional.empty()
            : saved
                .load("size-" + tooling.tool(), ReleasedEstimate.class)
                .filter(old -> old.fits(tooling));
    if (released.isPresent()) {
      List<String> walls =
          bores.values().stream()
              .filter(bore -> bore.tool() == tooling.tool())
              .map(bore -> bore.opening().wall())
              .distinct()
              .toList();
      before.firstEntry().getValue().adopt(released.get(), tooling, walls, vbUm);
      saveCheckpoint();
      next = Long.MAX_VALUE;
      rewindTo(before.firstKey());
      replayTo(Long.MAX_VALUE);
    }
  }

  /** Oldest first. */
  public NavigableMap<Long, Bore> bores() {
    return Collections.unmodifiableNavigableMap(bores);
  }

  public long nextNumber() {
    return bores.isEmpty() ? before.firstKey() : bores.lastKey() + 1;
  }

  /** False for a bore of the first release, which is only shown. */
  public boolean learnsFrom(Bore bore) {
    return bore.number() >= before.firstKey();
  }

  /** Adds a bore, or takes it in the place of the one with its number. */
  public void put(Bore bore) {
    bores.put(bore.number(), bore);
    events.save(key(bore.number()), bore);
    if (learnsFrom(bore)) {
      rewindTo(bore.number());
      replayTo(bore.number() + STRIDE);
    }
    foldOldest();
  }

  /** As {@link #put}, for a change that the estimate does not depend on. */
  public void rename(Bore bore) {
    bores.put(bore.number(), bore);
    events.save(key(bore.number()), bore);
  }

  /** Goes on with a long replay, a few milliseconds at a time. Says whether there was one. */
  public boolean catchUp() {
    boolean behind = next < nextNumber();
    replayTo(next + STRIDE);
    return behind;
  }

  /** After the last bore. Do not change it. */
  public SizeFilter filter() {
    replayTo(Long.MAX_VALUE);
    return filter;
  }

  /** For a moment after a very late reading, that of a later bore is from before the reading. */
  public Assessment assessment(Bore bore) {
    return Objects.requireNonNull(assessments.get(bore.number()));
  }

  public int edge(int tool) {
    return edges.getOrDefault(tool, 0);
  }

  public void changeEdge(int tool) {
    edges.merge(tool, 1, Integer::sum);
    saveEdges();
  }

  /** The bores since the tool's latest change were cut with the edge before it after all. */
  public void withdrawEdgeChange(int tool) {
    int edge = edge(tool);
    edges.put(tool, edge - 1);
    saveEdges();
    List.copyOf(bores.values()).stream()
        .filter(bore -> bore.tool() == tool && bore.opening().edge() == edge && learnsFrom(bore))
        .forEach(bore -> put(bore.onEdge(edge - 1)));
  }

  private void rewindTo(long number) {
    if (number < next) {
      Map.Entry<Long, SizeFilter> from = before.floorEntry(number);
      next = from.getKey();
      filter = from.getValue().copy();
      before.tailMap(next, false).clear();
    }
  }

  private void replayTo(long last) {
    for (; next <= last && next < nextNumber(); next++) {
      if (next % STRIDE == 0 || next == bores.lastKey()) {
        before.tailMap(before.firstKey(), false).keySet().removeIf(number -> number % STRIDE != 0);
        before.put(next, filter.copy());
      }
      assessments.put(next, filter.take(Objects.requireNonNull(bores.get(next))));
    }
  }

  private void foldOldest() {
    Long second = before.higherKey(before.firstKey());
    if (second != null && bores.lastKey() - second >= KEPT) {
      before.pollFirstEntry();
      saveCheckpoint();
      bores.headMap(second).clear();
      assessments.headMap(second).clear();
    }
  }

  private void saveCheckpoint() {
    events.save(
        CHECKPOINT,
        new Checkpoint(
            VERSION, before.firstKey(), before.firstEntry().getValue().saved(), afterLoss));
  }

  private void saveEdges() {
    events.save(EDGES, new Edges(Map.copyOf(edges)));
  }

  private static String key(long number) {
    return "ledger-" + number % SLOTS;
  }
}
