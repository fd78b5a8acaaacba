package io.lathewatch.mechanics.calibration;

import io.lathewatch.mechanics.Forces;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Nested cross-validation. Each fold is predicted by the candidate that wins on the other folds
 * alone, so the error includes the cost of choosing. A fit without folds i and j serves both as the
 * test of j inside i and of i inside j, which halves the work.
 */
final class CrossValidation {
  static final int MAX_SINGLE_FOLDS = 40;
  static final int FOLDS_OF_A_LARGE_TABLE = 10;

  /** A candidate must beat an earlier, simpler one by more than rounding. */
  private static final double TIE_PERCENT = 1e-3;

  private final Contest contest;
  private final List<Condition> conditions;
  private final List<Candidate> candidates;
  private final int folds;

  /** For each outer fold, each candidate's summed error on the other folds. */
  private final double[][] innerErrors;

  /** For each condition, what each candidate predicts without its fold. */
  private final List<Map<Candidate, Forces>> predicted = new ArrayList<>();

  /** Needs two conditions or more. Reports the share of its work that is done. */
  CrossValidation(Contest contest, List<Condition> conditions, DoubleConsumer progress) {
    this.contest = contest;
    this.conditions = conditions;
    folds = conditions.size() <= MAX_SINGLE_FOLDS ? conditions.size() : FOLDS_OF_A_LARGE_TABLE;
    candidates =
        Stream.of(conditions.size(), conditions.size() - 1)
            .flatMap(count -> contest.candidates(count).stream())
            .distinct()
            .toList();
    innerErrors = new double[folds][candidates.size()];
    conditions.forEach(condition -> predicted.add(new HashMap<>()));
    for (int first = 0; first < folds; first++) {
      for (int second = 0; second <= first; second++) {
        leaveOut(first, second);
      }
      progress.accept((first + 1.0) * (first + 2) / (folds * (folds + 1)));
    }
  }

  /** The candidates with their errors on cuts left out, the winner first. */
  List<CalibrationResult.Score> ranking() {
    Candidate winner = best(contest.candidates(conditions.size()), this::outerError);
    return contest.candidates(conditions.size()).stream()
        .sorted(
            Comparator.comparing((Candidate c) -> !c.equals(winner))
                .thenComparingDouble(this::outerError))
        .map(candidate -> new CalibrationResult.Score(candidate, outerError(candidate)))
        .toList();
  }

  /** Every row, predicted with the choice of model made inside its fold. */
  List<HeldOut> heldOut() {
    return rows(
        condition ->
            best(
                contest.candidates(conditions.size() - 1),
                c -> innerErrors[foldOf(condition)][candidates.indexOf(c)]));
  }

  private double outerError(Candidate candidate) {
    return HeldOut.meanErrorPercent(rows(condition -> candidate));
  }

  private List<HeldOut> rows(IntFunction<Candidate> choice) {
    List<HeldOut> rows = new ArrayList<>();
    for (int i = 0; i < conditions.size(); i++) {
      rows.addAll(rowsOf(i, Objects.requireNonNull(predicted.get(i).get(choice.apply(i)))));
    }
    return rows;
  }

  private List<HeldOut> rowsOf(int condition, Forces forces) {
    return conditions.get(condition).rows().stream().map(row -> new HeldOut(row, forces)).toList();
  }

  private static Candidate best(List<Candidate> among, ToDoubleFunction<Candidate> error) {
    double least = among.stream().mapToDouble(error).min().orElseThrow();
    return among.stream()
        .filter(candidate -> error.applyAsDouble(candidate) <= least + TIE_PERCENT)
        .findFirst()
        .orElseThrow();
  }

  private void leaveOut(int first, int second) {
    IntPredicate out = i -> foldOf(i) == first || foldOf(i) == second;
    List<Condition> kept =
        IntStream.range(0, conditions.size())
            .filter(out.negate())
            .mapToObj(conditions::get)
            .toList();
    if (!kept.isEmpty()) {
      Map<Candidate, Contest.Entry> entries = contest.fit(kept, candidates);
      IntStream.range(0, conditions.size())
          .filter(out)
          .forEach(i -> score(i, foldOf(i) == first ? second : first, entries));
    }
  }

  private void score(int condition, int outerFold, Map<Candidate, Contest.Entry> entries) {
    CutSize size = conditions.get(condition).size();
    entries.forEach(
        (candidate, entry) -> {
          Forces forces = entry.model().forces(size.apMm(), size.feedMm());
          if (outerFold == foldOf(condition)) {
            predicted.get(condition).put(candidate, forces);
          } else {
            List<HeldOut> rows = rowsOf(condition, forces);
            innerErrors[outerFold][candidates.indexOf(candidate)] +=
                HeldOut.meanErrorPercent(rows) * rows.size();
          }
        });
  }

  /** Skews each run of folds, or a table with ten feeds would lose one whole feed in each fold. */
  private int foldOf(int condition) {
    return (condition + 3 * (condition / folds)) % folds;
  }
}
