package io.lathewatch.agent.compensation;

import io.lathewatch.agent.api.Gauging;
import io.lathewatch.agent.compensation.bore.Bore;
import io.lathewatch.agent.compensation.ledger.Ledger;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Finds the bore that a reading is of, or says why that cannot be told. */
final class GaugingTarget {
  /** A reading that names no bore must be this much nearer to one than to any other. */
  private static final double CLEARLY_NEARER = 2;

  private static final double CLEAR_BY_MM = 0.02;

  /** The bore, or else the reason. */
  sealed interface Found {
    record One(Bore bore) implements Found {}

    record None(String reason) implements Found {}
  }

  private final Ledger ledger;

  GaugingTarget(Ledger ledger) {
    this.ledger = ledger;
  }

  Found of(Gauging gauging) {
    if (gauging.bore() != null) {
      return numbered(gauging.bore());
    }
    return gauging.part() != null || gauging.serial() != null ? ofPart(gauging) : unnamed(gauging);
  }

  Found numbered(long number) {
    Bore bore = ledger.bores().get(number);
    if (bore != null) {
      return new Found.One(bore);
    }
    return new Found.None(
        number < ledger.nextNumber()
            ? "Bore %d is too long ago: the last %d can be gauged.".formatted(number, Ledger.KEPT)
            : "There is no bore %d yet.".formatted(number));
  }

  private Found ofPart(Gauging gauging) {
    List<Bore> ofPart =
        newestFirst()
            .filter(
                bore ->
                    gauging.part() != null
                        ? gauging.part() == bore.opening().part()
                        : Objects.equals(gauging.serial(), bore.opening().serial()))
            .toList();
    if (ofPart.stream().map(bore -> bore.opening().part()).distinct().count() != 1) {
      return new Found.None(
          ofPart.isEmpty()
              ? "There is no such part among the last %d bores.".formatted(Ledger.KEPT)
              : "Several parts have that serial. Give the bore's number.");
    }
    List<String> names =
        ofPart.stream().map(bore -> bore.feature().name()).distinct().sorted().toList();
    String feature =
        gauging.feature() == null && names.size() == 1 ? names.get(0) : gauging.feature();
    return ofPart.stream()
        .filter(bore -> bore.feature().name().equals(feature))
        .findFirst()
        .<Found>map(Found.One::new)
        .orElse(
            new Found.None("Name one of that part's features: " + String.join(", ", names) + "."));
  }

  /** The candidates are the bore in work, and the latest bore of each feature of the last part. */
  private Found unnamed(Gauging gauging) {
    long part =
        newestFirst()
            .filter(bore -> bore.lastPassCut().isPresent())
            .findFirst()
            .map(bore -> bore.opening().part())
            .orElse(0L);
    Set<String> seen = new HashSet<>();
    ToDoubleFunction<Bore> distanceMm = bore -> Math.abs(leftMm(bore) - gauging.diameter().mm());
    List<Bore> nearest =
        newestFirst()
            .takeWhile(bore -> bore.opening().part() >= part - 1)
            .filter(bore -> bore.lastPassCut().isPresent())
            .filter(
                bore ->
                    gauging.feature() == null || bore.feature().name().equals(gauging.feature()))
            .filter(bore -> seen.add(bore.opening().wall() + bore.finished()))
            .sorted(Comparator.comparingDouble(distanceMm))
            .toList();
    if (nearest.isEmpty()) {
      return new Found.None("No pass has been cut that this could be of. Name the bore.");
    }
    double leastMm = distanceMm.applyAsDouble(nearest.get(0));
    if (nearest.size() > 1
        && leastMm < Gaugings.ABSURD_MM
        && distanceMm.applyAsDouble(nearest.get(1)) < CLEARLY_NEARER * leastMm + CLEAR_BY_MM) {
      return new Found.None(
          "This could be of bore %d or of bore %d. Name the bore."
              .formatted(nearest.get(0).number(), nearest.get(1).number()));
    }
    return new Found.One(nearest.get(0));
  }

  private double leftMm(Bore bore) {
    return Gaugings.expectedMm(ledger, bore, bore.lastPassCut().orElseThrow());
  }

  private Stream<Bore> newestFirst() {
    return ledger.bores().descendingMap().values().stream();
  }
}
