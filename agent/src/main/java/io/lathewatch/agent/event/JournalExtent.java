package io.lathewatch.agent.event;

/**
 * How far a journal has come. No number up to these is ever given again, whatever is lost.
 *
 * @param armed as the last entry about arming said
 */
public record JournalExtent(
    long commits, long lastId, long lastBore, long lastAlarm, boolean armed) {
  public static final String KEY = "journal-reach";
  public static final JournalExtent NONE = new JournalExtent(0, 0, 0, 0, false);

  public static JournalExtent of(SavedState saved) {
    return saved.load(KEY, JournalExtent.class).orElse(NONE);
  }

  public JournalExtent after(long id, Event event) {
    return new JournalExtent(
        commits,
        id,
        event instanceof Event.OffsetDecided offset ? Math.max(lastBore, offset.bore()) : lastBore,
        event instanceof Event.AlarmRaised raised
            ? Math.max(lastAlarm, raised.alarm().id())
            : lastAlarm,
        event instanceof Event.ArmingChanged changed ? changed.armed() : armed);
  }

  public JournalExtent committed() {
    return new JournalExtent(commits + 1, lastId, lastBore, lastAlarm, armed);
  }

  /** The further of the two in each count. */
  public JournalExtent and(JournalExtent other) {
    return new JournalExtent(
        Math.max(commits, other.commits),
        Math.max(lastId, other.lastId),
        Math.max(lastBore, other.lastBore),
        Math.max(lastAlarm, other.lastAlarm),
        other.commits > commits ? other.armed : armed);
  }
}
