package io.lathewatch.mechanics.geometry;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The figures of an inch insert code (ANSI B212.4): the inscribed circle in eighths of an inch, the
 * thickness in sixteenths and the nose radius in sixty-fourths. Makers write 32.51 as 3(2.5)1 or
 * 3251 too, so every way to split the figures is tried.
 */
final class AnsiCode {
  static final List<String> SIZES =
      List.of("1.2", "1.5", "1.8", "2", "2.5", "3", "4", "5", "6", "7", "8", "10");
  private static final List<String> THICKNESSES =
      List.of("1", "1.2", "1.5", "1.8", "2", "2.5", "3", "3.5", "4", "5", "6", "7", "8");
  private static final List<String> RADII =
      List.of("0", "0.2", "0.5", "1", "2", "3", "4", "5", "6", "7", "8");

  /** The radius is that of the same insert's ISO code; zero for a round one, or for a 0. */
  record Reading(double circleMm, double noseRadiusMm) {}

  private AnsiCode() {}

  /** Every reading of what follows the letters. */
  static List<Reading> read(String figures, boolean round) {
    Set<Reading> found = new LinkedHashSet<>();
    for (String gap : List.of("", " ", "-")) {
      for (String size : SIZES) {
        for (String afterSize : after(figures, "", size)) {
          for (String thickness : THICKNESSES) {
            if (round || Double.parseDouble(thickness) <= Double.parseDouble(size)) {
              after(afterSize, gap, thickness).stream()
                  .flatMap(rest -> radii(rest, gap, round))
                  .forEach(radius -> found.add(new Reading(circleMm(size), radiusMm(radius))));
            }
          }
        }
      }
    }
    return List.copyOf(found);
  }

  static double circleMm(String size) {
    // 1.2 and 1.8 stand for 1.25 and 1.75.
    return Math.round(4 * Double.parseDouble(size)) * 25_400 / 32.0 / 1000;
  }

  private static double radiusMm(String radius) {
    return Math.round(4 * Double.parseDouble(radius)) / 10.0;
  }

  private static Stream<String> radii(String rest, String gap, boolean round) {
    if (round) {
      return isSuffix(rest.replaceFirst("^00?", "")) ? Stream.of("0") : Stream.empty();
    }
    return RADII.stream()
        .filter(radius -> after(rest, gap, radius).stream().anyMatch(AnsiCode::isSuffix));
  }

  private static boolean isSuffix(String rest) {
    return rest.matches("([-A-Z ].*)?");
  }

  /** What is left of the text after the figure, for each spelling that it starts with. */
  private static List<String> after(String text, String gap, String figure) {
    return Stream.of(figure, "(" + figure + ")", figure.replace(".", ""), figure.replace("0.", "."))
        .filter(spelling -> text.startsWith(gap + spelling))
        .map(spelling -> text.substring(gap.length() + spelling.length()))
        .toList();
  }
}
