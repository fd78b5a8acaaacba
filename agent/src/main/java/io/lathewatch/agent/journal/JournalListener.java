package io.lathewatch.agent.journal;

import io.lathewatch.agent.event.Event;
import org.jspecify.annotations.Nullable;

/** Hears what became of emitted events. A call may come on any thread, and must not block. */
public interface JournalListener {
  JournalListener NONE = new JournalListener() {};

  /** The entry is on the disk. Called in the order of the ids, on the journal's thread. */
  default void stored(JournalEntry entry) {}

  /**
   * The journal gave this event up, and {@link #stored} will never be called for it. That happens
   * to an {@link Event.OffsetDecided} that cannot be stored promptly, and to any event that finds
   * the queue full. It may be called from within {@link Journal#emit}.
   */
  default void unstored(Event event) {}

  /** A sentence that says why the journal cannot be relied on, or null when it is well again. */
  default void storage(@Nullable String fault) {}
}
