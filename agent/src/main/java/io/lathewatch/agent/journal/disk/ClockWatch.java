package io.lathewatch.agent.journal.disk;

import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.EventSink;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Says whether ages can be told from the computer's clock. After a jump either way they cannot,
 * until the agent has run for {@code keep_days}: by then, all from before the jump is truly that
 * old. Safe from any thread.
 */
public final class ClockWatch {
  public static final String KEY = "journal-clock";
  private static final long JUMP_MS = Duration.ofHours(1).toMillis();

  /** A longer pause between two runs cannot be told from a jump. */
  private static final long PAUSE_MS = Duration.ofDays(4).toMillis();

  private static final long IDLE_MS = Duration.ofDays(365).toMillis();
  private static final long SAVE_MS = Duration.ofMinutes(10).toMillis();

  /** What the clock showed, and for how long the agent had run since its last jump. */
  public record State(long timeMs, @Nullable Long sinceJumpMs) {}

  private final InstantSource clock;
  private final LongSupplier steadyMs;
  private final EventSink events;
  private final long keepMs;
  private State last;
  private long lastSteadyMs;
  private long savedSteadyMs;

  /** Either may be null: what the last run saved, and the time of its last entry. */
  public ClockWatch(
      InstantSource clock,
      LongSupplier steadyMs,
      int keepDays,
      EventSink events,
      @Nullable State saved,
      @Nullable Instant lastEntry) {
    this.clock = clock;
    this.steadyMs = steadyMs;
    this.events = events;
    keepMs = Duration.ofDays(keepDays).toMillis();
    lastSteadyMs = steadyMs.getAsLong();
    long nowMs = clock.millis();
    long entryMs = lastEntry == null ? nowMs : lastEntry.toEpochMilli();
    long beforeMs = saved == null || nowMs - entryMs > IDLE_MS ? entryMs : saved.timeMs();
    last = new State(nowMs, saved == null ? null : saved.sinceJumpMs());
    if (nowMs - beforeMs > PAUSE_MS || beforeMs - nowMs > JUMP_MS) {
      jumped(beforeMs, nowMs);
    }
    save();
  }

  /** The time to count ages from; empty while the clock is in doubt. */
  public synchronized Optional<Instant> trusted() {
    long passedMs = steadyMs.getAsLong() - lastSteadyMs;
    long nowMs = clock.millis();
    long expectedMs = last.timeMs() + passedMs;
    Long sinceMs = last.sinceJumpMs();
    lastSteadyMs += passedMs;
    last = new State(nowMs, sinceMs == null ? null : sinceMs + passedMs);
    if (Math.abs(nowMs - expectedMs) > JUMP_MS) {
      jumped(expectedMs, nowMs);
      save();
    } else if (lastSteadyMs - savedSteadyMs > SAVE_MS) {
      save();
    }
    Long steadyForMs = last.sinceJumpMs();
    return steadyForMs != null && steadyForMs < keepMs
        ? Optional.empty()
        : Optional.of(Instant.ofEpochMilli(nowMs));
  }

  private void jumped(long fromMs, long toMs) {
    last = new State(toMs, 0L);
    if (keepMs > 0) {
      events.emit(
          new Event.Note(
              "The clock went from %s to %s. Nothing is removed for its age until the agent has run for keep_days."
                  .formatted(Instant.ofEpochMilli(fromMs), Instant.ofEpochMilli(toMs)),
              "journal"));
    }
  }

  private void save() {
    savedSteadyMs = lastSteadyMs;
    events.save(KEY, last);
  }
}
