package io.lathewatch.agent.journal;

import io.lathewatch.agent.event.Event;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a listener's exception from ending one of the journal's threads. */
record GuardedListener(JournalListener listener) implements JournalListener {
  private static final Logger LOG = LoggerFactory.getLogger(GuardedListener.class);

  @Override
  public void stored(JournalEntry entry) {
    guard(() -> listener.stored(entry));
  }

  @Override
  public void unstored(Event event) {
    guard(() -> listener.unstored(event));
  }

  @Override
  public void storage(@Nullable String fault) {
    guard(() -> listener.storage(fault));
  }

  private static void guard(Runnable call) {
    try {
      call.run();
    } catch (RuntimeException e) {
      LOG.error("A listener of the journal failed", e);
    }
  }
}
