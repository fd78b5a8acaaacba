package io.lathewatch.agent.compensation;

import io.lathewatch.agent.api.Gauging;
import io.lathewatch.agent.api.Outcome;
import io.lathewatch.agent.api.Status;
import io.lathewatch.agent.compensation.bore.Bore;
import io.lathewatch.agent.compensation.bore.Pass;
import io.lathewatch.agent.compensation.bore.Reading;
import io.lathewatch.agent.compensation.filter.Assessment;
import io.lathewatch.agent.compensation.ledger.BoreViews;
import io.lathewatch.agent.compensation.ledger.Ledger;
import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.EventSink;
import io.lathewatch.agent.event.FormTable;
import io.lathewatch.drivers.cnc.Diameter;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Enters, confirms and withdraws readings, and says what came of each. */
public final class Gaugings {
  /** No reading further than this from the expected diameter is ever kept. */
  static final double ABSURD_MM = 1;

  private static final int MOST_FOR_A_BORE = 50;
  private static final String PROBE = "cnc";

  private final BoreLog log;
  private final Ledger ledger;
  private final GaugingTarget target;
  private final EventSink events;

  Gaugings(BoreLog log, EventSink events) {
    this.log = log;
    this.events = events;
    ledger = log.ledger();
    target = new GaugingTarget(ledger);
  }

  public Outcome enter(Gauging gauging, String who) {
    return with(target.of(gauging), bore -> enter(bore, gauging, who, false));
  }

  /** Of the last pass of the bore in work. */
  Outcome probed(Bore bore, Diameter reading) {
    return enter(bore, Gauging.of(bore.number(), reading), PROBE, true);
  }

  /** Shows the bore, or says why there is none. */
  public Outcome show(long number, Consumer<Status.Bore> viewer) {
    return with(
        target.numbered(number),
        bore -> {
          viewer.accept(BoreViews.from(ledger, number).get(0));
          return Outcome.done("");
        });
  }

  public Outcome confirm(long bore, int reading, String who) {
    return change(
        bore,
        reading,
        Reading::confirm,
        "confirmed",
        b -> new Event.ReadingConfirmed(b.tool(), bore, reading, who));
  }

  public Outcome withdraw(long bore, int reading, String who) {
    return change(
        bore,
        reading,
        Reading::withdraw,
        "withdrawn",
        b -> new Event.ReadingWithdrawn(b.tool(), bore, reading, who));
  }

  private Outcome change(
      long number,
      int reading,
      UnaryOperator<Reading> edit,
      String verb,
      Function<Bore, Event> event) {
    return with(
        target.numbered(number),
        bore -> {
          Reading old =
              bore.readings().stream()
                  .filter(r -> r.number() == reading && !r.withdrawn())
                  .findFirst()
                  .orElse(null);
          if (old == null) {
            return Outcome.refused(
                "Bore %d has no reading %d, or it is withdrawn.".formatted(number, reading));
          }
          log.put(bore.with(edit.apply(old)));
          events.emit(event.apply(bore));
          return Outcome.done(
              "The reading of %.4f mm on bore %d is %s.%s"
                  .formatted(old.diameterMm(), number, verb, tooLate(bore, old.pass())));
        });
  }

  private static Outcome with(GaugingTarget.Found found, Function<Bore, Outcome> act) {
    return found instanceof GaugingTarget.Found.One one
        ? act.apply(one.bore())
        : Outcome.refused(((GaugingTarget.Found.None) found).reason());
  }

  private Outcome enter(Bore bore, Gauging gauging, String who, boolean probed) {
    Pass pass =
        bore.passes().stream()
            .filter(
                p -> p.cut() != null && (gauging.pass() == null || gauging.pass() == p.number()))
            .reduce((earlier, later) -> later)
            .orElse(null);
    if (pass == null) {
      return Outcome.refused(
          gauging.pass() == null
              ? "No pass of bore %d has been cut.".formatted(bore.number())
              : "Pass %d of bore %d has not been cut.".formatted(gauging.pass(), bore.number()));
    }
    double mm = gauging.diameter().mm();
    Optional<String> objection = objection(bore, pass, mm).or(() -> outside(pass, gauging.zMm()));
    if (objection.isPresent()) {
      events.emit(
          new Event.Gauged(
              bore.tool(),
              bore.number(),
              pass.number(),
              mm,
              false,
              objection.get(),
              who,
              null,
              gauging.zMm()));
      return Outcome.refused(objection.get());
    }
    Reading reading =
        new Reading(
            bore.readings().size() + 1,
            pass.number(),
            gauging.zMm(),
            mm,
            who,
            probed,
            gauging.confirmed(),
            false);
    log.put(bore.with(reading));
    Assessment.PassResult result = ledger.assessment(bore).of(pass.number());
    String message = told(bore, pass, mm, result);
    events.emit(
        new Event.Gauged(
            bore.tool(),
            bore.number(),
            pass.number(),
            mm,
            !result.doubted(),
            message,
            who,
            reading.number(),
            gauging.zMm()));
    return result.doubted()
        ? Outcome.keptButAsking(
            message, "Has the tool been set again? If this reading is right, confirm it.")
        : Outcome.done(message);
  }

  private Optional<String> objection(Bore bore, Pass pass, double mm) {
    double expectedMm = expectedMm(ledger, bore, pass);
    if (!(Math.abs(mm - expectedMm) < ABSURD_MM)) {
      return Optional.of(
          "%.4f mm cannot be right where about %.3f mm is expected. %s"
              .formatted(mm, expectedMm, slip(mm, expectedMm)));
    }
    return bore.readings().size() < MOST_FOR_A_BORE
        ? Optional.empty()
        : Optional.of(
            "Bore %d has %d readings, and takes no more."
                .formatted(bore.number(), MOST_FOR_A_BORE));
  }

  /** What was probably meant by a reading that cannot be right. */
  private static String slip(double mm, double expectedMm) {
    DoublePredicate fits = meantMm -> Math.abs(meantMm - expectedMm) < ABSURD_MM;
    return fits.test(2 * mm)
        ? "It looks like a radius: enter the diameter."
        : otherUnit(mm, fits, "%.4f").orElse("Check the digits and the unit.");
  }

  private static Optional<String> otherUnit(double mm, DoublePredicate fits, String format) {
    double inch = DisplayUnits.MM_PER_INCH;
    return DoubleStream.of(mm / inch, mm * inch)
        .filter(fits)
        .mapToObj(
            meantMm ->
                ("It looks like a figure in %s, which would be " + format + " mm.")
                    .formatted(
                        Math.abs(meantMm) < Math.abs(mm) ? "millimetres" : "inches", meantMm))
        .findFirst();
  }

  private static Optional<String> outside(Pass pass, @Nullable Double zMm) {
    FormTable form = pass.form();
    if (form == null || zMm == null) {
      return Optional.empty();
    }
    DoublePredicate inPass = z -> Math.abs(z - form.middleZMm()) <= form.span().lengthMm() / 2;
    return inPass.test(zMm)
        ? Optional.empty()
        : Optional.of(
            "Z %.1f mm is not in the pass, which ran from %.1f to %.1f mm."
                    .formatted(zMm, form.zStartMm(), form.zEndMm())
                + otherUnit(zMm, inPass, "%.1f").map(hint -> " " + hint).orElse(""));
  }

  static double expectedMm(Ledger ledger, Bore bore, Pass pass) {
    Assessment.Estimate estimate = ledger.assessment(bore).of(pass.number()).estimate();
    return estimate == null ? pass.programmedMm() : estimate.diameterMm();
  }

  private String told(Bore bore, Pass pass, double mm, Assessment.PassResult result) {
    String reading = "Bore %d, pass %d: %.4f mm".formatted(bore.number(), pass.number(), mm);
    Assessment.Estimate estimate = result.estimate();
    if (estimate == null || !ledger.learnsFrom(bore)) {
      return reading + " is kept, but not learned from: the force of that pass cannot be used.";
    }
    String off =
        result.along().isEmpty()
            ? "%s is %+.1f µm from the expected %.4f mm"
                .formatted(reading, 1000 * (mm - estimate.diameterMm()), estimate.diameterMm())
            : "%s makes this pass's readings up to %+.1f µm from the expected form"
                .formatted(reading, result.surpriseUm());
    if (result.doubted()) {
      return off + ". That is too far off to learn from, so it changes no offset yet.";
    }
    boolean correction =
        bore.readingsOf(pass.number()).size()
            == ledger.bores().getOrDefault(bore.number(), bore).readingsOf(pass.number()).size();
    boolean overtaken = pass.number() < bore.passes().size();
    return off
        + ", and is learned from."
        + (correction || overtaken ? tooLate(bore, pass.number()) : "");
  }

  private String tooLate(Bore bore, int pass) {
    if (pass < bore.passes().size()) {
      return " This comes too late for pass %d, whose offset has been given.".formatted(pass + 1);
    }
    return ledger.bores().tailMap(bore.number(), false).values().stream()
        .filter(
            later ->
                later.tool() == bore.tool() && later.passes().size() == later.opening().passCount())
        .findFirst()
        .map(
            later ->
                " This comes too late for the offsets that have been given, from bore %d on."
                    .formatted(later.number()))
        .orElse("");
  }
}
