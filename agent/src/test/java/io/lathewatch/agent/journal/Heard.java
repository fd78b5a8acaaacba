package io.lathewatch.agent.journal;

import io.lathewatch.agent.event.Event;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;

/** Keeps all that a journal tells its listener. */
final class Heard implements JournalListener {
  final Queue<JournalEntry> stored = new ConcurrentLinkedQueue<>();
  final List<Event> unstored = new CopyOnWriteArrayList<>();
  volatile String fault;

  @Override
  public void stored(JournalEntry entry) {
    stored.add(entry);
  }

  @Override
  public void unstored(Event event) {
    unstored.add(event);
  }

  @Override
  public void storage(String fault) {
    this.fault = fault;
  }

  List<Event> storedEvents() {
    return stored.stream().map(JournalEntry::event).toList();
  }
}
