package io.lathewatch.agent.event;

import io.lathewatch.mechanics.Forces;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One line of the journal. Offsets and errors are on diameter, positive when it is larger. */
public sealed interface Event {
  /** The journal's name for this type, such as {@code alarm-raised}. */
  default String type() {
    return getClass().getSimpleName().replaceAll("(?<=.)([A-Z])", "-$1").toLowerCase(Locale.ROOT);
  }

  /**
   * A cut ended.
   *
   * @param apSource {@code mailbox}, {@code job}, {@code width}, {@code estimated} or {@code
   *     unknown}
   * @param defects why the cut is unusable; empty for a good one
   */
  record CutMeasured(
      int tool,
      String program,
      int section,
      double startS,
      double endS,
      @Nullable Double apMm,
      String apSource,
      @Nullable Double feedMm,
      Forces measured,
      @Nullable Forces predicted,
      @Nullable Double vbUm,
      List<String> defects)
      implements Event {}

  record AlarmRaised(Alarm alarm) implements Event {}

  /** The alarm's cause is gone. A latched alarm stands until it is acknowledged too. */
  record AlarmCleared(Alarm alarm) implements Event {}

  record AlarmAcknowledged(Alarm alarm, String who) implements Event {}

  /**
   * A request and its answer, stored before anything is sent.
   *
   * @param armed false where the offset is only advice
   * @param offsetUm null for a refusal
   */
  record OffsetDecided(
      int request,
      int tool,
      long bore,
      int pass,
      int passes,
      double startMm,
      double targetMm,
      double feedMm,
      double spindleRpm,
      boolean armed,
      @Nullable Double offsetUm,
      String reason,
      List<String> warnings,
      @Nullable FormTable form)
      implements Event {}

  /** How the write ended: {@code confirmed}, {@code failed} or {@code unknown}. */
  record OffsetSent(int request, int tool, long bore, String outcome, String reason)
      implements Event {}

  /** The NC program acknowledged a request with this offset. */
  record OffsetApplied(int request, int tool, long bore, double offsetUm) implements Event {}

  /**
   * A diameter was entered.
   *
   * @param accepted false for one that is doubted, or that cannot be right
   * @param reading its number within the bore; null if it was not kept
   */
  record Gauged(
      int tool,
      long bore,
      int pass,
      double diameterMm,
      boolean accepted,
      String reason,
      String who,
      @Nullable Integer reading,
      @Nullable Double zMm)
      implements Event {}

  /** Somebody has said that a far-off reading holds. */
  record ReadingConfirmed(int tool, long bore, int reading, String who) implements Event {}

  record ReadingWithdrawn(int tool, long bore, int reading, String who) implements Event {}

  /** A bore was finished, or given up for the stated reason. */
  record BoreEnded(
      int tool,
      long bore,
      double targetMm,
      boolean finished,
      String reason,
      @Nullable Double expectedErrorUm,
      @Nullable Double errorSigmaUm,
      @Nullable Double taperUm,
      @Nullable Long part,
      @Nullable String feature,
      @Nullable Verdict verdict)
      implements Event {}

  /**
   * An insert was indexed or changed.
   *
   * @param entry the id by which it can be withdrawn; null in journals from before there were ids
   */
  record EdgeChanged(int tool, int edge, String who, @Nullable Long entry) implements Event {}

  /** Somebody has found the edge whole after this breakage alarm. */
  record EdgeInspected(int tool, int edge, long breakage, String who) implements Event {}

  /** The edge and the entry's id are null in journals from before there were ids. */
  record WearMeasured(
      int tool, double vbUm, String who, @Nullable Integer edge, @Nullable Long entry)
      implements Event {}

  /**
   * A measured VB or a change of edge was taken back.
   *
   * @param vbUm null for a change of edge
   */
  record EdgeEntryWithdrawn(int tool, long entry, int edge, @Nullable Double vbUm, String who)
      implements Event {}

  /** The agent has taken over the feed of a section. */
  record FeedSteeringBegan(int tool, String program, int section, double limitN) implements Event {}

  /** Percentages are those asked for, of the feed that is safe with no agent. */
  record FeedSteeringEnded(
      int tool,
      String program,
      int section,
      double seconds,
      double leastPercent,
      double meanPercent,
      double mostPercent,
      double peakN,
      double limitN,
      String reason)
      implements Event {}

  /**
   * A step of the action on chatter.
   *
   * @param act {@code began}, {@code calmed}, {@code gave-up} or {@code ended}
   * @param percent the swing to either side of the speed
   * @param proposedRpm a steady speed to try in its place
   */
  record SpindleVaried(
      int tool,
      String program,
      int section,
      String act,
      double spindleRpm,
      double percent,
      @Nullable Double frequencyHz,
      @Nullable Double proposedRpm,
      String reason)
      implements Event {}

  /**
   * A part was given a serial, an order or a batch. What is null stays as it was, and what is empty
   * is taken away.
   *
   * @param part its number; null for the next one
   */
  record PartNamed(
      @Nullable Long part,
      @Nullable String serial,
      @Nullable String order,
      @Nullable String batch,
      String who)
      implements Event {}

  record ArmingChanged(boolean armed, String who) implements Event {}

  /** A start, a stop, a reload or a calibration taken into use. */
  record Note(String text, String who) implements Event {}
}
