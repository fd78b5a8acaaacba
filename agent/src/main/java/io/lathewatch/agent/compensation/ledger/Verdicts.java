package io.lathewatch.agent.compensation.ledger;

import io.lathewatch.agent.compensation.bore.Bore;
import io.lathewatch.agent.compensation.bore.Reading;
import io.lathewatch.agent.compensation.feature.SizeLimits;
import io.lathewatch.agent.compensation.filter.Assessment;
import io.lathewatch.agent.event.Verdict;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Judges bores from the newest back, since a later reading can speak against an earlier bore. */
final class Verdicts {
  private static final int PLACES_OF_A_FORM = 3;

  /** Just under the step of four decimals. */
  private static final double LEAST_SHOWN_MM = 0.99e-4;

  /** A bore's verdict, and the sentence that goes with it. */
  record Judged(@Nullable Verdict verdict, String reason) {}

  private record Later(long bore, double surpriseUm) {}

  private final Set<Long> vindicated = new HashSet<>();
  private final Map<String, Later> nextOfFeature = new HashMap<>();
  private final Map<Integer, Later> nextDoubtOfTool = new HashMap<>();

  /** Call it for each bore, newest first. */
  Judged next(Bore bore, Assessment assessment) {
    vindicated.addAll(assessment.vindicated());
    Judged judged = judge(bore, assessment);
    for (Assessment.PassResult pass : assessment.passes()) {
      if (pass.surpriseUm() != null) {
        Later reading = new Later(bore.number(), pass.surpriseUm());
        nextOfFeature.put(bore.opening().wall(), reading);
        nextDoubtOfTool.compute(bore.tool(), (tool, old) -> pass.doubted() ? reading : null);
      }
    }
    if (assessment.newEdge()) {
      nextOfFeature.keySet().removeIf(wall -> wall.startsWith(bore.tool() + "/"));
      nextDoubtOfTool.remove(bore.tool());
    }
    return judged;
  }

  boolean doubts(Bore bore, Assessment.PassResult pass) {
    return pass.doubted() && !vindicated.contains(bore.number());
  }

  private Judged judge(Bore bore, Assessment assessment) {
    int last = bore.opening().passCount();
    List<Reading> readings = bore.finished() ? bore.readingsOf(last) : List.of();
    List<Assessment.PassResult> telling =
        readings.isEmpty() ? assessment.passes() : List.of(assessment.of(last));
    Optional<Assessment.PassResult> doubted =
        telling.stream().filter(pass -> doubts(bore, pass)).findFirst();
    if (doubted.isPresent() && bore.state() != Bore.State.WORKING) {
      String against =
          "A reading is %+.0f µm from the estimate. Gauge it again, then confirm or withdraw the reading."
              .formatted(doubted.get().surpriseUm());
      return new Judged(Verdict.SUSPECT, (bore.finished() ? "" : bore.reason() + " ") + against);
    }
    SizeLimits limits = bore.feature().limits();
    if (!bore.finished()) {
      return new Judged(null, bore.reason());
    }
    if (!readings.isEmpty()) {
      return limits == null
          ? new Judged(null, "")
          : gauged(bore, limits, readings, assessment.of(last));
    }
    Assessment.Estimate estimate = assessment.of(last).estimate();
    if (estimate == null) {
      return new Judged(Verdict.GAUGE_IT, "The last pass was not measured well. Gauge this part.");
    }
    return limits == null
        ? new Judged(null, "")
        : byEstimate(
            bore, limits, worst(limits, estimate, assessment.of(last).along()), assessment);
  }

  /** Fewer readings than places that it takes to see a form leave the rest to the estimate. */
  private static Judged gauged(
      Bore bore, SizeLimits limits, List<Reading> readings, Assessment.PassResult last) {
    Judged judged = byReadings(bore, limits, readings);
    if (judged.verdict() != Verdict.ON_SIZE || readings.size() >= PLACES_OF_A_FORM) {
      return judged;
    }
    Assessment.Estimate middle = last.estimate();
    Assessment.Estimate worst =
        middle == null || last.along().isEmpty() ? null : worst(limits, middle, last.along());
    Verdict elsewhere =
        worst != null
            ? limits.ofEstimate(worst.diameterMm(), worst.sigmaUm())
            : unplaced(bore, last) ? Verdict.GAUGE_IT : Verdict.ON_SIZE;
    return elsewhere == Verdict.ON_SIZE
        ? judged
        : new Judged(
            elsewhere,
            "It is to size where it was gauged, but maybe not all along. Gauge both ends and the middle.");
  }

  private static boolean unplaced(Bore bore, Assessment.PassResult last) {
    return bore.feature().workpiece() != null && last.along().isEmpty();
  }

  /** The place that is nearest to a limit, or furthest beyond one. */
  private static Assessment.Estimate worst(
      SizeLimits limits, Assessment.Estimate middle, List<Assessment.SizeAt> along) {
    ToDoubleFunction<Assessment.Estimate> offUm =
        at -> 1000 * Math.abs(at.diameterMm() - limits.middleMm());
    Stream<Assessment.Estimate> places =
        along.isEmpty()
            ? Stream.of(-0.5, 0.5)
                .map(
                    share ->
                        new Assessment.Estimate(
                            middle.diameterMm() + share * middle.taperUm() / 1000,
                            middle.sigmaUm(),
                            0))
            : along.stream().map(at -> new Assessment.Estimate(at.diameterMm(), at.sigmaUm(), 0));
    return places
        .max(
            Comparator.<Assessment.Estimate, Boolean>comparing(
                    at -> limits.ofEstimate(at.diameterMm(), at.sigmaUm()).alarming())
                .thenComparingDouble(at -> offUm.applyAsDouble(at) + 2 * at.sigmaUm()))
        .orElseThrow();
  }

  private static Judged byReadings(Bore bore, SizeLimits limits, List<Reading> readings) {
    double worstMm =
        readings.stream()
            .map(Reading::diameterMm)
            .max(Comparator.comparingDouble(mm -> Math.abs(mm - limits.middleMm())))
            .orElseThrow();
    Verdict verdict = limits.ofReading(worstMm, bore.tooling().gaugeSigmaUm());
    return new Judged(
        verdict,
        switch (verdict) {
          case ON_SIZE -> "";
          case GAUGE_IT ->
              "The reading is too near a limit for this gauge to tell. Use a finer one.";
          default -> outside(worstMm, limits);
        });
  }

  /** With enough decimals to tell the reading from the limit. */
  private static String outside(double mm, SizeLimits limits) {
    double byMm = Math.max(mm - limits.highMm(), limits.lowMm() - mm);
    String sentence = "It gauges %.4f mm, and the limits are %.4f and %.4f mm.";
    return (byMm < LEAST_SHOWN_MM ? sentence.replace(".4f", ".6f") : sentence)
        .formatted(mm, limits.lowMm(), limits.highMm());
  }

  private Judged byEstimate(
      Bore bore, SizeLimits limits, Assessment.Estimate estimate, Assessment assessment) {
    Verdict verdict = limits.ofEstimate(estimate.diameterMm(), estimate.sigmaUm());
    if (Math.abs(estimate.diameterMm() - limits.middleMm()) * 1000 > limits.halfWidthUm()) {
      return new Judged(verdict, "It is expected to be outside its limits. Gauge this part.");
    }
    if (!assessment.wantsGauge().isEmpty()) {
      return new Judged(Verdict.GAUGE_IT, assessment.wantsGauge() + " Gauge this part.");
    }
    if (unplaced(bore, assessment.of(bore.opening().passCount()))) {
      return new Judged(
          Verdict.GAUGE_IT,
          "The part bends, and the program does not say where along Z it cuts. Gauge both ends and the middle.");
    }
    if (verdict != Verdict.ON_SIZE) {
      return new Judged(
          verdict, "The estimate is not sure enough for these limits. Gauge this part.");
    }
    return Stream.of(nextOfFeature.get(bore.opening().wall()), nextDoubtOfTool.get(bore.tool()))
        .filter(Objects::nonNull)
        .filter(
            later ->
                limits.ofEstimate(estimate.diameterMm() + later.surpriseUm() / 1000, 0)
                    != Verdict.ON_SIZE)
        .findFirst()
        .map(
            later ->
                new Judged(
                    Verdict.GAUGE_IT,
                    "Bore %d then gauged %+.0f µm from its estimate. Gauge this part too."
                        .formatted(later.bore(), later.surpriseUm())))
        .orElse(new Judged(Verdict.ON_SIZE, ""));
  }
}
