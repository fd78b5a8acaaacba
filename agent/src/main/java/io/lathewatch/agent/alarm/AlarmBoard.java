package io.lathewatch.agent.alarm;

import io.lathewatch.agent.api.Outcome;
import io.lathewatch.agent.event.Alarm;
import io.lathewatch.agent.event.AlarmKind;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.EventSink;
import io.lathewatch.agent.event.Finding;
import io.lathewatch.agent.event.Findings;
import io.lathewatch.agent.event.JournalExtent;
import io.lathewatch.agent.event.Level;
import io.lathewatch.agent.event.SavedState;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The alarms that stand, at most one for each kind and cause. Safe from any thread. */
public final class AlarmBoard implements Findings {
  private static final String KEY = "alarms";

  /** Beyond this many of one kind whose cause is gone, a new one takes the oldest one's place. */
  private static final int MOST_OF_A_KIND = 20;

  /** Hears of each change while the board is locked, before it is journalled. */
  public interface Watcher {
    void changed(List<Alarm> standing, @Nullable Alarm raised);
  }

  record State(long lastId, List<Alarm> standing) {}

  private final EventSink events;
  private final IntSupplier activeTool;
  private final Watcher watcher;
  private volatile List<Alarm> standing;
  private long lastId;

  /**
   * Of an earlier run's causes only wear still holds; any other comes again if it is still there. A
   * latched alarm goes on standing until it is acknowledged.
   */
  public AlarmBoard(SavedState saved, EventSink events, IntSupplier activeTool, Watcher watcher) {
    this.events = events;
    this.activeTool = activeTool;
    this.watcher = watcher;
    State state = saved.load(KEY, State.class).orElse(new State(0, List.of()));
    lastId = Math.max(state.lastId(), JournalExtent.of(saved).lastAlarm());
    standing =
        state.standing().stream()
            .map(alarm -> endsWithRestart(alarm) ? with(alarm, false, alarm.acknowledged()) : alarm)
            .filter(alarm -> alarm.active() || latched(alarm))
            .toList();
    if (!standing.equals(state.standing())) {
      events.save(KEY, new State(lastId, standing));
      state.standing().stream()
          .filter(AlarmBoard::endsWithRestart)
          .forEach(
              alarm ->
                  events.emit(new Event.AlarmCleared(with(alarm, false, alarm.acknowledged()))));
    }
  }

  private static boolean endsWithRestart(Alarm alarm) {
    return alarm.active() && !AlarmPolicy.OUTLASTS_A_RESTART.appliesTo(alarm.kind());
  }

  /** Oldest first. */
  public List<Alarm> standing() {
    return standing;
  }

  @Override
  public synchronized void found(Finding f) {
    Alarm old = find(f.kind(), f.cause());
    if (old != null
        && (old.active() ? f.level().compareTo(old.level()) <= 0 : f.level() != Level.ALARM)) {
      if (old.active()
          && old.level() == f.level()
          && AlarmPolicy.SHOWS_ITS_PRESENT_REASON.appliesTo(f.kind())
          && !old.evidence().equals(f.evidence())) {
        replace(old, with(old, f.evidence(), true, old.acknowledged()), null);
      }
      return;
    }
    Alarm alarm =
        new Alarm(
            ++lastId,
            f.kind(),
            f.level(),
            f.cause(),
            f.tool() == null ? activeTool.getAsInt() : f.tool(),
            f.timeS(),
            f.evidence(),
            f.nextStep(),
            true,
            false,
            f.frequencyHz());
    List<Alarm> spent =
        standing.stream().filter(other -> other.kind() == f.kind() && !other.active()).toList();
    replace(old == null && spent.size() >= MOST_OF_A_KIND ? spent.get(0) : old, alarm, alarm);
    events.emit(new Event.AlarmRaised(alarm));
  }

  @Override
  public void cleared(AlarmKind kind, String cause) {
    Alarm seen = find(kind, cause);
    if (seen != null && seen.active()) {
      clear(kind, cause);
    }
  }

  private synchronized void clear(AlarmKind kind, String cause) {
    Alarm old = find(kind, cause);
    if (old != null && old.active()) {
      Alarm alarm = with(old, false, old.acknowledged());
      replace(old, latched(alarm) ? alarm : null, null);
      events.emit(new Event.AlarmCleared(alarm));
    }
  }

  public synchronized Outcome acknowledge(long id, String who) {
    Alarm old = standing.stream().filter(alarm -> alarm.id() == id).findFirst().orElse(null);
    if (old == null) {
      return Outcome.refused("Alarm " + id + " does not stand.");
    }
    if (!old.acknowledged()) {
      Alarm alarm = with(old, old.active(), true);
      replace(old, alarm.active() ? alarm : null, null);
      events.emit(new Event.AlarmAcknowledged(alarm, who));
    }
    return Outcome.done(
        "Alarm " + id + " is acknowledged" + (old.active() ? "; its cause is still there." : "."));
  }

  /** Ends the cause of every standing alarm that passes the test. */
  public void clearAll(Predicate<Alarm> which) {
    standing.stream().filter(which).forEach(alarm -> cleared(alarm.kind(), alarm.cause()));
  }

  private static boolean latched(Alarm alarm) {
    boolean latches = AlarmPolicy.LATCHES.appliesTo(alarm.kind()) && alarm.level() == Level.ALARM;
    return (latches || Notice.is(alarm)) && !alarm.acknowledged();
  }

  private @Nullable Alarm find(AlarmKind kind, String cause) {
    for (Alarm alarm : standing) {
      if (alarm.kind() == kind && alarm.cause().equals(cause)) {
        return alarm;
      }
    }
    return null;
  }

  private void replace(@Nullable Alarm old, @Nullable Alarm next, @Nullable Alarm raised) {
    List<Alarm> changed = new ArrayList<>(standing);
    int place = changed.indexOf(old);
    changed.remove(old);
    if (next != null) {
      changed.add(raised == null ? place : changed.size(), next);
    }
    standing = List.copyOf(changed);
    watcher.changed(standing, raised);
    events.save(KEY, new State(lastId, standing));
  }

  private static Alarm with(Alarm a, boolean active, boolean acknowledged) {
    return with(a, a.evidence(), active, acknowledged);
  }

  private static Alarm with(Alarm a, String evidence, boolean active, boolean acknowledged) {
    return new Alarm(
        a.id(),
        a.kind(),
        a.level(),
        a.cause(),
        a.tool(),
        a.timeS(),
        evidence,
        a.nextStep(),
        active,
        acknowledged,
        a.frequencyHz());
  }
}
