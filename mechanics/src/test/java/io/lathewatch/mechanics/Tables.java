package io.lathewatch.mechanics;

import io.lathewatch.mechanics.geometry.Tool;
import io.lathewatch.testkit.Checkout;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;

/** The published tables in config/tables. */
public final class Tables {
  public static final Tool HORVATH = Tool.nosed(0.4, 93, 55);

  private Tables() {}

  public static List<double[]> rows(String name) {
    try {
      return Files.readAllLines(Checkout.file("config/tables/" + name + ".csv")).stream()
          .skip(1)
          .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static List<MeasuredCut> cuts(String name) {
    return rows(name).stream()
        .map(row -> new MeasuredCut(row[0], row[1], new Forces(row[3], row[4], row[5])))
        .toList();
  }
}
