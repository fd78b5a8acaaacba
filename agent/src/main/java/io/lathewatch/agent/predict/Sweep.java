package io.lathewatch.agent.predict;

import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.text.TextFile;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.IntStream;

/** A flag's one value, or evenly spaced values given as {@code FROM:TO:COUNT}. */
public record Sweep(List<Double> values, boolean swept) {
  private static final int MAX_POINTS = 2500;

  public static Sweep parse(String text) {
    String[] parts = text.strip().split(":", -1);
    try {
      if (parts.length == 3) {
        return between(
            Double.parseDouble(parts[0]), Double.parseDouble(parts[1]), Integer.parseInt(parts[2]));
      }
      return new Sweep(List.of(Double.parseDouble(text)), false);
    } catch (NumberFormatException e) {
      throw new BadInputException(
          TextFile.quote(text)
              + " is neither a number such as 0.5 nor FROM:TO:COUNT such as 0.1:1:10.",
          e);
    }
  }

  /** Each value of each is combined with all of the others. */
  public static void requireFewPoints(List<Sweep> sweeps) {
    if (sweeps.stream().mapToDouble(s -> s.values().size()).reduce(1, (a, b) -> a * b)
        > MAX_POINTS) {
      throw new BadInputException(
          "The sweeps make more than " + MAX_POINTS + " points. Lower a COUNT.");
    }
  }

  private static Sweep between(double from, double to, int count) {
    if (count < 2 || count > MAX_POINTS || !Double.isFinite(to - from)) {
      throw new BadInputException(
          "a sweep has 2 to " + MAX_POINTS + " points between two numbers.");
    }
    return new Sweep(
        IntStream.range(0, count)
            .mapToObj(i -> BigDecimal.valueOf(from + (to - from) * i / (count - 1)))
            .map(value -> value.round(new MathContext(12)).doubleValue())
            .toList(),
        true);
  }
}
