package io.lathewatch.agent.event;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Says the agent's metric sentences in inches. Sentences are made and stored in metric whatever is
 * displayed, so this is the one place that converts them.
 *
 * <p>Whoever writes a sentence puts each length before its unit, or after its key, and a user's
 * text in quotes. Two figures may share a unit, as in "from 1.0 to 2.0 mm".
 */
final class InchSentences {
  /** The inch unit, how many of the metric one it is, and the decimals that it gains. */
  private record Twin(String name, double metric, int moreDecimals, int leastDecimals) {}

  private record Figure(int start, int end, String text, Twin twin) {
    double metric() {
      return Double.parseDouble(text);
    }

    String inch(int extraDecimals) {
      double value = metric() / twin.metric();
      int decimals = Math.max(twin.leastDecimals(), decimalsOf(text) + twin.moreDecimals());
      int toFirstDigit = value == 0 ? 0 : (int) -Math.floor(Math.log10(Math.abs(value)));
      String figure =
          DisplayUnits.decimal(
              value, Math.min(MOST_DECIMALS, Math.max(decimals, toFirstDigit) + extraDecimals));
      return text.startsWith("+") ? "+" + figure : figure;
    }
  }

  private record Edit(int start, int end, String text) {}

  private static final int MOST_DECIMALS = 6;
  private static final double INCH = DisplayUnits.MM_PER_INCH;
  private static final Map<String, Twin> TWINS =
      Map.ofEntries(
          Map.entry("mm", new Twin("in", INCH, 1, 2)),
          Map.entry("µm", new Twin("thou", INCH, 1, 1)),
          Map.entry("mm/rev", new Twin("in/rev", INCH, 1, 4)),
          Map.entry("mm/min", new Twin("in/min", INCH, 1, 1)),
          Map.entry("m/min", new Twin("sfm", 0.3048, 0, 0)),
          Map.entry("µm/mm", new Twin("thou/in", 1, 0, 0)),
          Map.entry("_mm", new Twin("_in", INCH, 1, 2)),
          Map.entry("_um", new Twin("_thou", INCH, 1, 1)),
          Map.entry("_um_per_mm", new Twin("_thou_per_in", 1, 0, 0)));

  private static final String NUMBER = "[-+]?\\d{1,12}(?:\\.\\d{1,20})?";
  private static final Pattern FIGURE = Pattern.compile(NUMBER);

  /** A quotation reaches to the last quote, since a name may hold one; a path, to its colon. */
  private static final String USERS_TEXT = "(?<![^\\s(])(?:'.*'(?!\\p{L})|\"[^\"]*\"|/[^:]*)";

  private static final Pattern PARTS =
      Pattern.compile(
          USERS_TEXT
              + "|(?<![^\\s(±≈])(?<figures>(?:%1$s (?:to|and|±) )?%1$s)".formatted(NUMBER)
              + " (?<unit>mm/rev|mm/min|m/min|µm/mm|mm|µm)(?![\\p{L}\\p{N}/])"
              + "|(?<suffix>_um_per_mm|(?<!_per)_mm|_um) (?:=|is) (?<value>%s)".formatted(NUMBER));

  private InchSentences() {}

  static String of(String sentence) {
    List<Figure> figures = new ArrayList<>();
    List<Edit> edits = new ArrayList<>();
    for (Matcher part = PARTS.matcher(sentence); part.find(); ) {
      String unit = part.group("unit") != null ? "unit" : "suffix";
      if (part.group(unit) != null) {
        Twin twin = Objects.requireNonNull(TWINS.get(part.group(unit)));
        String numbers = unit.equals("unit") ? "figures" : "value";
        figures.addAll(figures(sentence, part.start(numbers), part.end(numbers), twin));
        edits.add(new Edit(part.start(unit), part.end(unit), twin.name()));
      }
    }
    for (Figure figure : figures) {
      boolean tied = figures.stream().anyMatch(other -> tied(figure, other));
      edits.add(new Edit(figure.start(), figure.end(), figure.inch(tied ? 1 : 0)));
    }
    StringBuilder inches = new StringBuilder(sentence);
    edits.stream()
        .sorted(Comparator.comparingInt(Edit::start).reversed())
        .forEach(edit -> inches.replace(edit.start(), edit.end(), edit.text()));
    return inches.toString();
  }

  /** In "pass 2 and 50.000 mm" the first number is no length. */
  private static List<Figure> figures(String sentence, int start, int end, Twin twin) {
    List<Figure> found =
        FIGURE
            .matcher(sentence)
            .region(start, end)
            .results()
            .map(number -> new Figure(number.start(), number.end(), number.group(), twin))
            .toList();
    Figure last = found.get(found.size() - 1);
    boolean counts = decimalsOf(found.get(0).text()) == 0 && decimalsOf(last.text()) > 2;
    return counts ? List.of(last) : found;
  }

  /** A reading just beyond a limit must not read as that limit. */
  private static boolean tied(Figure one, Figure other) {
    return one.metric() != other.metric() && one.inch(0).equals(other.inch(0));
  }

  private static int decimalsOf(String number) {
    return new BigDecimal(number).scale();
  }
}
