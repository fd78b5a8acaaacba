package io.lathewatch.drivers.text;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The head of a column.
 *
 * @param text as it is written
 * @param name the text without its unit
 * @param unit empty where none is given
 */
public record Heading(String text, String name, String unit) {
  private static final int MAX_LENGTH = 200;
  private static final Pattern NOT_A_LETTER = Pattern.compile("[^\\p{L}\\p{N}]");
  private static final Pattern BRACKETED =
      Pattern.compile("(?s)(.+?)[\\s/,_]*[\\[({]([^\\[({]*)[\\])}]");
  private static final Pattern APART = Pattern.compile("(?s)(.+?)(?:\\s+/\\s*|\\s+in\\s+)(.+)");
  private static final Pattern SUFFIXED =
      Pattern.compile("(?is)(.+?)[\\s_/,]+(n|kn|dan|lbf|kgf|v|mv|pc|s|ms|us)");

  /** Reads {@code Fc [N]}, {@code Fc (N)}, {@code Fc / N}, {@code Fc in N} and {@code fc_n}. */
  public static Heading of(String text) {
    if (text.length() <= MAX_LENGTH) {
      for (Pattern form : List.of(BRACKETED, APART, SUFFIXED)) {
        Matcher parts = form.matcher(text);
        if (parts.matches()) {
          return new Heading(text, parts.group(1).strip(), parts.group(2).strip());
        }
      }
    }
    return new Heading(text, text, "");
  }

  /** With the cell from a row of units, which counts where the heading has no unit of its own. */
  public Heading over(String unitCell) {
    String below = unitCell.replaceAll("[\\[\\]()]|^-$", "").strip();
    return Dimension.isUnit(unit) || below.isEmpty() ? this : new Heading(text, name, below);
  }

  /** Whether a user who types this means this column. */
  public boolean isCalled(String typed) {
    String key = key(typed);
    return !key.isEmpty() && (key.equals(key(text)) || key.equals(key(name)));
  }

  /** What is left of a name without its case, accents, spaces and punctuation. */
  public static String key(String text) {
    String letters = Normalizer.normalize(text, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
    return NOT_A_LETTER.matcher(letters).replaceAll("").replace('μ', 'u').replace("ß", "ss");
  }
}
