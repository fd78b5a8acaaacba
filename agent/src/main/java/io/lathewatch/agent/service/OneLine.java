package io.lathewatch.agent.service;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes text safe to print as part of a line, whoever wrote it. */
public final class OneLine {
  private static final int MOST_CHARS = 4000;
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202a-\\u202e\\u2066-\\u2069]");

  private OneLine() {}

  /** Spells out line breaks, terminal escapes and changes of writing direction. */
  public static String of(String text) {
    String kept = text.length() > MOST_CHARS ? text.substring(0, MOST_CHARS) + "..." : text;
    return UNPRINTABLE
        .matcher(kept)
        .replaceAll(match -> Matcher.quoteReplacement(spell(match.group().charAt(0))));
  }

  private static String spell(char c) {
    return switch (c) {
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      case '\t' -> "\\t";
      default -> String.format(Locale.ROOT, "\\u%04x", (int) c);
    };
  }
}
