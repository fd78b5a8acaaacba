package io.lathewatch.agent.compensation;

import io.lathewatch.agent.compensation.bore.Bore;
import io.lathewatch.agent.compensation.feature.Feature;
import io.lathewatch.agent.compensation.ledger.Ledger;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.EventSink;
import io.lathewatch.agent.event.SavedState;
import io.lathewatch.drivers.cnc.CncState;
import io.lathewatch.drivers.cnc.MailboxRequest;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells which feature a request means, and where one part ends and the next begins. */
final class Parts {
  /** A part is expected to get the features that this many parts of its program got before it. */
  private static final int PARTS_REMEMBERED = 3;

  private static final String NEXT = "next-part";

  /** The place of a new bore in the work. */
  record Place(long part, @Nullable String serial, Feature feature, String wall) {}

  /** A serial that was scanned outlasts a restart. */
  record Next(@Nullable String serial) {}

  private final Ledger ledger;
  private final EventSink events;
  private List<Feature> declared = List.of();
  private @Nullable String announcedSerial;

  /** The control's id at the last bore, which a scanned or corrected serial may differ from. */
  private @Nullable String controlsSerial;

  Parts(Ledger ledger, SavedState saved, EventSink events) {
    this.ledger = ledger;
    this.events = events;
    announcedSerial = saved.load(NEXT, Next.class).map(Next::serial).orElse(null);
  }

  void equip(List<Feature> features) {
    declared = features;
  }

  /** The next bore begins a part with this id. */
  void announce(@Nullable String serial) {
    if (!Objects.equals(serial, announcedSerial)) {
      announcedSerial = serial;
      events.save(NEXT, new Next(serial));
    }
  }

  Place place(MailboxRequest request, CompensatedTool tool, CncState control) {
    List<Bore> present = presentPart();
    Bore.Opening last = present.isEmpty() ? null : present.get(0).opening();
    Set<String> done = finished(present.stream());
    List<Feature> meant = meant(request, tool);
    int order = (int) meant.stream().takeWhile(feature -> done.contains(feature.name())).count();
    String given = field(control, 0);
    String serial = announcedSerial != null ? announcedSerial : given;
    boolean same =
        last != null
            && order < meant.size()
            && announcedSerial == null
            && (serial == null || serial.equals(last.serial()) || serial.equals(controlsSerial))
            && last.program().equals(control.program());
    announce(null);
    controlsSerial = given;
    order = same ? order : 0;
    String wall = Bore.wall(tool.number(), request.target().mm(), order);
    return last != null && same
        ? new Place(last.part(), last.serial(), meant.get(order), wall)
        : new Place(
            last == null ? ledger.nextNumber() : last.part() + 1, serial, meant.get(order), wall);
  }

  /** The control's id may be {@code SERIAL;ORDER;BATCH}. */
  static Optional<Event.PartNamed> orderAndBatch(CncState control) {
    String order = field(control, 1);
    String batch = field(control, 2);
    return order == null && batch == null
        ? Optional.empty()
        : Optional.of(new Event.PartNamed(null, null, order, batch, "cnc"));
  }

  private static @Nullable String field(CncState control, int index) {
    String[] fields = Objects.requireNonNullElse(control.part(), "").split(";", 3);
    return index < fields.length && !fields[index].isBlank() ? fields[index].strip() : null;
  }

  /** Several where a tool makes features of one size; they are then cut in the file's order. */
  private List<Feature> meant(MailboxRequest request, CompensatedTool tool) {
    double targetMm = request.target().mm();
    List<Feature> near =
        declared.stream().filter(feature -> feature.meantBy(tool.number(), targetMm)).toList();
    double nearestMm =
        near.stream().mapToDouble(feature -> feature.distanceMm(targetMm)).min().orElse(0);
    return near.isEmpty()
        ? List.of(Feature.unnamed(tool.number(), targetMm, tool.settings().toleranceUm()))
        : near.stream()
            .filter(feature -> feature.distanceMm(targetMm) <= nearestMm + 1e-6)
            .toList();
  }

  Optional<String> undeclaredWarning(Bore bore) {
    boolean others = declared.stream().anyMatch(feature -> feature.tool() == bore.tool());
    return others && !declared.contains(bore.feature())
        ? Optional.of(
            "No [[feature]] of tool %d is near %.3f mm, so the program's target is aimed at."
                .formatted(bore.tool(), bore.feature().nominalMm()))
        : Optional.empty();
  }

  /** Whether the present part still lacks a feature that it is expected to get. */
  boolean unfinished() {
    List<Bore> present = presentPart();
    if (present.isEmpty() || !present.get(0).finished() || announcedSerial != null) {
      return false;
    }
    Bore.Opening last = present.get(0).opening();
    Set<String> expected =
        finished(
            newestFirst()
                .takeWhile(bore -> bore.opening().part() >= last.part() - PARTS_REMEMBERED)
                .filter(
                    bore ->
                        bore.opening().part() < last.part()
                            && bore.opening().program().equals(last.program())));
    Stream<String> wanted =
        expected.isEmpty() ? declared.stream().map(Feature::name) : expected.stream();
    return !wanted.allMatch(finished(present.stream())::contains);
  }

  /** Newest first. */
  private List<Bore> presentPart() {
    long part = newestFirst().findFirst().map(bore -> bore.opening().part()).orElse(0L);
    return newestFirst().takeWhile(bore -> bore.opening().part() == part).toList();
  }

  private Stream<Bore> newestFirst() {
    return ledger.bores().descendingMap().values().stream();
  }

  private static Set<String> finished(Stream<Bore> bores) {
    return bores
        .filter(Bore::finished)
        .map(bore -> bore.feature().name())
        .collect(Collectors.toSet());
  }
}
