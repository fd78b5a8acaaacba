package io.lathewatch.agent.config.toml;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.Locale;
import java.util.Set;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Keys and numbers as they stand in messages. */
public final class Spelling {
  private Spelling() {}

  /** To five digits, with no exponent. */
  public static String rounded(double number) {
    return plain(BigDecimal.valueOf(number).round(new MathContext(5)).doubleValue());
  }

  static String plain(double number) {
    return Double.isFinite(number)
        ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
        : String.valueOf(number);
  }

  /** A sentence that offers the nearest key; of twins that are equally near, the metric one. */
  static String nearest(String key, Set<String> known) {
    LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
    String typed = key.toLowerCase(Locale.ROOT);
    return known.stream()
        .min(
            Comparator.<String>comparingInt(k -> k.startsWith(typed) ? 1 : distance.apply(typed, k))
                .thenComparing(k -> InchTwin.of(k).isEmpty()))
        .map(nearest -> " The nearest known key is " + nearest + ".")
        .orElse("");
  }
}
