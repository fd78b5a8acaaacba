package io.lathewatch.agent.event;

/** Takes events and state in order. A call never blocks. */
public interface EventSink {
  void emit(Event event);

  /**
   * Keeps an immutable record for the next start, in place of the last one with that key. Save the
   * state before the event that tells of it: what has been reported is then always kept.
   */
  void save(String key, Object state);
}
