package io.lathewatch.agent.config.calibration;

import io.lathewatch.drivers.BadInputException;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;

/** Lists of pairs of numbers, such as {@code [[0.5, 0.1], [1.0, 0.1]]}. */
final class TomlPairs {
  private static final int PER_LINE = 4;

  private TomlPairs() {}

  static <T> List<T> read(List<List<Double>> rows, BiFunction<Double, Double, T> pair) {
    return rows.stream().map(row -> one(row, pair)).toList();
  }

  static <T> T one(List<Double> row, BiFunction<Double, Double, T> pair) {
    if (row.size() != 2) {
      throw new BadInputException("%s is not a pair of numbers.".formatted(row));
    }
    return pair.apply(row.get(0), row.get(1));
  }

  static <T> String write(List<T> pairs, ToDoubleFunction<T> first, ToDoubleFunction<T> second) {
    return wrapped(
        pairs.stream().map(p -> List.of(first.applyAsDouble(p), second.applyAsDouble(p))).toList());
  }

  static String wrapped(List<?> items) {
    StringBuilder text = new StringBuilder("[");
    for (int i = 0; i < items.size(); i++) {
      text.append(i % PER_LINE == 0 ? "\n  " : " ").append(items.get(i)).append(',');
    }
    return text.append("\n]").toString();
  }
}
