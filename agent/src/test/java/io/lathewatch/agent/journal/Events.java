package io.lathewatch.agent.journal;

import io.lathewatch.agent.event.Alarm;
import io.lathewatch.agent.event.AlarmKind;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.Level;
import io.lathewatch.agent.event.Verdict;
import io.lathewatch.mechanics.Forces;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** Events for tests of the journal and of what reads it. */
public final class Events {
  private Events() {}

  public static void storeAt(Path folder, Instant time, Event event) {
    try (Journal journal =
        Journal.open(folder, JournalSettings.DEFAULT, JournalListener.NONE, () -> time)) {
      journal.emit(event);
    }
  }

  public static Event.CutMeasured cut(int tool, String program) {
    return new Event.CutMeasured(
        tool,
        program,
        1,
        10,
        14.5,
        0.3,
        "mailbox",
        0.1,
        new Forces(120.5, 60.25, -45),
        null,
        80.0,
        List.of());
  }

  public static Event.OffsetDecided offset(long bore, int pass) {
    return new Event.OffsetDecided(
        pass,
        3,
        bore,
        pass,
        3,
        48,
        50,
        0.1,
        900,
        true,
        -12.5,
        "from forces",
        List.of("thin chip"),
        null);
  }

  public static Event.BoreEnded boreEnded(long bore) {
    return new Event.BoreEnded(
        3, bore, 50, true, "", 2.5, 3.0, null, bore, "seat", Verdict.ON_SIZE);
  }

  public static Event.Gauged gauged(long bore, String who) {
    return new Event.Gauged(3, bore, 3, 50.004, true, "", who, 1, null);
  }

  public static Alarm alarm(long id, String evidence) {
    return new Alarm(
        id,
        AlarmKind.MISSING_CUT,
        Level.ALARM,
        "no-force",
        3,
        12.5,
        evidence,
        "Look.",
        true,
        false);
  }

  public static Event.Note note(Object text) {
    return new Event.Note(String.valueOf(text), "test");
  }

  /** One of each type. */
  public static List<Event> all() {
    Alarm alarm = alarm(7, "Fc stayed at 0 N.");
    return List.of(
        cut(3, "BORE.MPF"),
        new Event.AlarmRaised(alarm),
        new Event.AlarmCleared(alarm),
        new Event.AlarmAcknowledged(alarm, "night shift"),
        offset(1, 1),
        new Event.OffsetSent(1, 3, 1, "confirmed", ""),
        new Event.OffsetApplied(1, 3, 1, -12.5),
        gauged(1, "night shift"),
        new Event.ReadingConfirmed(3, 1, 1, "night shift"),
        new Event.ReadingWithdrawn(3, 1, 1, "night shift"),
        boreEnded(1),
        new Event.EdgeChanged(3, 2, "cnc", 1L),
        new Event.WearMeasured(3, 140, "night shift", 2, 2L),
        new Event.EdgeInspected(3, 2, 7, "night shift"),
        new Event.EdgeEntryWithdrawn(3, 2, 2, 140.0, "night shift"),
        new Event.FeedSteeringBegan(3, "ROUGH", 1, 2000),
        new Event.FeedSteeringEnded(3, "ROUGH", 1, 12.5, 80, 131, 150, 2050, 2000, "Done."),
        new Event.SpindleVaried(3, "BORE", 1, "gave-up", 1200, 10, 256.0, 1170.0, "It went on."),
        new Event.PartNamed(7L, "SN-7", "", null, "clerk"),
        new Event.ArmingChanged(true, "config"),
        note("'); DROP TABLE events; -- Ø50 µm"));
  }

  /** The default settings, but patient enough for a loaded test machine. */
  public static Journal open(Path folder, JournalListener listener) {
    return Journal.open(
        folder, new JournalSettings(1024, 1024, 50, 0, 0, Duration.ofSeconds(60)), listener);
  }

  public static void store(Path folder, List<? extends Event> events) {
    try (Journal journal = open(folder, JournalListener.NONE)) {
      events.forEach(journal::emit);
    }
  }
}
