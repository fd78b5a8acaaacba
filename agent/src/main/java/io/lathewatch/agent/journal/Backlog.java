package io.lathewatch.agent.journal;

import io.lathewatch.agent.event.Event;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** What waits for the disk. Things leave only when they are committed or given up. */
final class Backlog {
  static final int CAPACITY = 20_000;

  /** Cuts may fill only this much, which leaves room for alarms and for what people did. */
  static final int CAPACITY_FOR_CUTS = 15_000;

  /** An event, with a serial number that tells it from an equal one. */
  record Waiting(long serial, Instant time, Event event) {}

  /** All that waited at one moment. As one transaction, it keeps state ahead of its events. */
  record Batch(
      List<Waiting> events,
      Map<String, Object> states,
      Map<Long, CompletableFuture<Boolean>> flushes,
      long lost,
      long takenNs) {}

  private final Map<Long, Waiting> events = new LinkedHashMap<>();
  private final Map<String, Object> states = new HashMap<>();
  private final Map<Long, CompletableFuture<Boolean>> flushes = new HashMap<>();
  private final InstantSource clock;
  private long serial;
  private long lost;
  private long oldestNs;
  private boolean overflowed;
  private boolean closed;
  private boolean gathering;

  Backlog(InstantSource clock) {
    this.clock = clock;
  }

  /** False if there is no room. */
  synchronized boolean add(Event event) {
    int room = event instanceof Event.CutMeasured ? CAPACITY_FOR_CUTS : CAPACITY;
    if (closed || events.size() >= room) {
      overflowed = true;
      countLost();
      return false;
    }
    arriving();
    Instant now = clock.instant().truncatedTo(ChronoUnit.MILLIS);
    serial++;
    events.put(serial, new Waiting(serial, now, event));
    return true;
  }

  synchronized void save(String key, Object state) {
    arriving();
    states.put(key, state);
  }

  synchronized void countLost() {
    arriving();
    lost++;
  }

  synchronized CompletableFuture<Boolean> flush() {
    if (isEmpty() || lost > 0 || closed || flushes.size() >= CAPACITY) {
      return CompletableFuture.completedFuture(isEmpty());
    }
    CompletableFuture<Boolean> flush = new CompletableFuture<>();
    serial++;
    flushes.put(serial, flush);
    return flush;
  }

  private void arriving() {
    if (isEmpty()) {
      oldestNs = System.nanoTime();
    }
    if (!gathering) {
      notifyAll();
    }
  }

  /** While it is on, what arrives does not wake the writer, which still wakes by its own clock. */
  synchronized void gather(boolean on) {
    gathering = on;
    if (!on) {
      notifyAll();
    }
  }

  synchronized boolean isEmpty() {
    return events.isEmpty() && states.isEmpty() && flushes.isEmpty() && lost == 0;
  }

  synchronized void awaitWork(Duration most) throws InterruptedException {
    long endNs = System.nanoTime() + most.toNanos();
    while (isEmpty() && !closed && endNs - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, endNs - System.nanoTime());
    }
  }

  synchronized Batch batch() {
    return new Batch(
        List.copyOf(events.values()),
        Map.copyOf(states),
        Map.copyOf(flushes),
        lost,
        System.nanoTime());
  }

  /** Removes the batch, and gives those of its events that were given up while it was written. */
  synchronized Set<Waiting> committed(Batch batch) {
    Set<Waiting> late = new HashSet<>();
    for (Waiting waiting : batch.events()) {
      if (events.remove(waiting.serial()) == null) {
        late.add(waiting);
      }
    }
    batch.states().forEach(states::remove);
    batch.flushes().forEach(flushes::remove);
    lost -= batch.lost() + late.size();
    overflowed &= lost > 0;
    oldestNs = batch.takenNs();
    return late;
  }

  synchronized List<Event> giveUpOffsets() {
    List<Waiting> overdue =
        events.values().stream()
            .filter(waiting -> waiting.event() instanceof Event.OffsetDecided)
            .toList();
    overdue.forEach(waiting -> events.remove(waiting.serial()));
    lost += overdue.size();
    return overdue.stream().map(Waiting::event).toList();
  }

  synchronized List<CompletableFuture<Boolean>> giveUpFlushes() {
    List<CompletableFuture<Boolean>> waiting = List.copyOf(flushes.values());
    flushes.clear();
    return waiting;
  }

  synchronized boolean waitedLongerThan(Duration patience) {
    return !isEmpty() && System.nanoTime() - oldestNs > patience.toNanos();
  }

  /** Whether events have found no room since the last commit. */
  synchronized boolean overflowed() {
    return overflowed;
  }

  synchronized void close() {
    closed = true;
    notifyAll();
  }

  synchronized boolean closed() {
    return closed;
  }
}
