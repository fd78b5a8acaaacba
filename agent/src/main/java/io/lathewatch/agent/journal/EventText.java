package io.lathewatch.agent.journal;

import io.lathewatch.agent.event.Alarm;
import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.FormTable;
import io.lathewatch.agent.event.Json;
import io.lathewatch.agent.event.Level;
import io.lathewatch.agent.service.OneLine;
import io.lathewatch.mechanics.Forces;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says an event in one line, for people. Scripts should read its fields instead. */
public final class EventText {
  private static final EventText IN_MM = new EventText(DisplayUnits.MM);
  private static final EventText IN_INCHES = new EventText(DisplayUnits.INCH);

  private final DisplayUnits units;

  private final Map<Class<?>, Function<Event, String>> wordings =
      Map.ofEntries(
          wording(Event.CutMeasured.class, this::cut),
          wording(Event.AlarmRaised.class, e -> raised(e.alarm())),
          wording(Event.AlarmCleared.class, e -> name(e.alarm()) + " cleared"),
          wording(
              Event.AlarmAcknowledged.class, e -> name(e.alarm()) + " acknowledged" + by(e.who())),
          wording(Event.OffsetDecided.class, this::decided),
          wording(Event.OffsetSent.class, this::sent),
          wording(
              Event.OffsetApplied.class,
              e -> say("%s: the program applied %+.1f µm", bore(e.bore()), e.offsetUm())),
          wording(Event.Gauged.class, this::gauged),
          wording(
              Event.ReadingConfirmed.class,
              e -> say("Bore %d: reading %d confirmed", e.bore(), e.reading()) + by(e.who())),
          wording(
              Event.ReadingWithdrawn.class,
              e -> say("Bore %d: reading %d withdrawn", e.bore(), e.reading()) + by(e.who())),
          wording(Event.BoreEnded.class, this::ended),
          wording(Event.PartNamed.class, this::named),
          wording(
              Event.EdgeChanged.class,
              e -> say("T%d: new edge, number %d", e.tool(), e.edge()) + by(e.who())),
          wording(
              Event.WearMeasured.class,
              e ->
                  say("T%d: VB measured as %.0f µm", e.tool(), e.vbUm())
                      + (e.edge() == null ? "" : " on edge " + e.edge())
                      + by(e.who())),
          wording(
              Event.EdgeInspected.class,
              e ->
                  say("T%d: edge %d was inspected, and is whole", e.tool(), e.edge())
                      + by(e.who())),
          wording(Event.EdgeEntryWithdrawn.class, this::withdrawn),
          wording(
              Event.FeedSteeringBegan.class,
              e -> say("T%d: adaptive feed holds %.0f N", e.tool(), e.limitN())),
          wording(Event.FeedSteeringEnded.class, this::steered),
          wording(Event.SpindleVaried.class, this::varied),
          wording(Event.ArmingChanged.class, e -> (e.armed() ? "Armed" : "Disarmed") + by(e.who())),
          wording(Event.Note.class, e -> inUnits(e.text()) + by(e.who())));

  private EventText(DisplayUnits units) {
    this.units = units;
  }

  /** In metric, as it is stored and exported. */
  public static String of(Event event) {
    return of(event, DisplayUnits.MM);
  }

  /** Safe to print on a terminal. */
  public static String of(Event event, DisplayUnits units) {
    EventText text = units == DisplayUnits.MM ? IN_MM : IN_INCHES;
    return OneLine.of(text.wordings.getOrDefault(event.getClass(), Json::write).apply(event));
  }

  private static <E extends Event> Map.Entry<Class<?>, Function<Event, String>> wording(
      Class<E> type, Function<E, String> words) {
    return Map.entry(type, event -> words.apply(type.cast(event)));
  }

  private String cut(Event.CutMeasured cut) {
    Forces mean = cut.measured();
    return say("T%d cut for %.1f s: ", cut.tool(), cut.endS() - cut.startS())
        + say("Fc %.0f, Ff %.0f, Fp %.0f N", mean.fcN(), mean.ffN(), mean.fpN())
        + (cut.apMm() == null ? "" : say(", ap %.3f mm (%s)", cut.apMm(), cut.apSource()))
        + (cut.vbUm() == null ? "" : say(", VB %.0f µm", cut.vbUm()))
        + (cut.program().isEmpty() ? "" : ", in " + cut.program())
        + (cut.defects().isEmpty() ? "" : "; unusable: " + String.join(", ", cut.defects()));
  }

  private String withdrawn(Event.EdgeEntryWithdrawn e) {
    String entry = e.vbUm() == null ? "the change to" : say("the VB of %.0f µm on", e.vbUm());
    return say("T%d: %s edge %d is withdrawn", e.tool(), entry, e.edge()) + by(e.who());
  }

  private String steered(Event.FeedSteeringEnded e) {
    return say(
            "T%d: adaptive feed ended after %.1f s at %.0f to %.0f %%, mean %.0f %%; peak %.0f of %.0f N",
            e.tool(),
            e.seconds(),
            e.leastPercent(),
            e.mostPercent(),
            e.meanPercent(),
            e.peakN(),
            e.limitN())
        + because(e.reason());
  }

  private String varied(Event.SpindleVaried e) {
    return say(
            "T%d: spindle variation %s, %.0f rpm ± %.0f %%",
            e.tool(), e.act().replace('-', ' '), e.spindleRpm(), e.percent())
        + because(e.reason());
  }

  private String raised(Alarm alarm) {
    return name(alarm) + ": " + inUnits(alarm.evidence() + " " + alarm.nextStep());
  }

  private String name(Alarm alarm) {
    return (alarm.level() == Level.WARN ? "Warning " : "Alarm ")
        + say("%d (%s%s)", alarm.id(), alarm.kind(), alarm.tool() > 0 ? ", T" + alarm.tool() : "");
  }

  private String decided(Event.OffsetDecided e) {
    String answer =
        e.offsetUm() == null
            ? "refused"
            : say("%s %+.1f µm on diameter", e.armed() ? "offset" : "advice", e.offsetUm());
    String pass = e.pass() == 0 ? "end of program" : say("pass %d of %d", e.pass(), e.passes());
    FormTable form = e.form();
    return say("%s, %s: %s", bore(e.bore()), pass, answer)
        + (form == null || form.largestUm() == 0
            ? ""
            : say(", and up to %.1f µm along Z", form.largestUm()))
        + because(e.reason())
        + because(String.join(" ", e.warnings()));
  }

  /** A request that belongs to no bore has the number 0. */
  private static String bore(long number) {
    return number == 0 ? "No bore" : "Bore " + number;
  }

  private String sent(Event.OffsetSent e) {
    return say("%s: write of answer %d %s", bore(e.bore()), e.request(), e.outcome())
        + because(e.reason());
  }

  private String gauged(Event.Gauged e) {
    return say("Bore %d, pass %d: gauged %.4f mm", e.bore(), e.pass(), e.diameterMm())
        + by(e.who())
        + (e.accepted() ? "" : ", not accepted")
        + because(e.reason());
  }

  private String ended(Event.BoreEnded e) {
    return say(
            "Bore %d of %.3f mm %s", e.bore(), e.targetMm(), e.finished() ? "finished" : "stopped")
        + (e.verdict() == null ? "" : ", " + e.verdict())
        + (e.expectedErrorUm() == null ? "" : say(", expected error %+.1f µm", e.expectedErrorUm()))
        + (e.errorSigmaUm() == null ? "" : say(" (σ %.1f µm)", e.errorSigmaUm()))
        + because(e.reason());
  }

  private String named(Event.PartNamed e) {
    return (e.part() == null ? "Named before cutting" : "Part " + e.part() + " named")
        + Stream.of(
                field("serial", e.serial()), field("order", e.order()), field("batch", e.batch()))
            .flatMap(Optional::stream)
            .collect(Collectors.joining(", ", ": ", ""))
        + by(e.who());
  }

  private static Optional<String> field(String name, @Nullable String text) {
    return Optional.ofNullable(text)
        .map(given -> given.isEmpty() ? "no " + name : name + " " + given);
  }

  private static String by(String who) {
    return who.isEmpty() ? "" : " [" + who + "]";
  }

  private String because(String reason) {
    return reason.isEmpty() ? "" : " - " + inUnits(reason);
  }

  private String inUnits(String sentence) {
    return units.sentence(sentence);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private String say(String format, Object... values) {
    return inUnits(String.format(Locale.ROOT, format, values));
  }
}
