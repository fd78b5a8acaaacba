package io.lathewatch.agent.config.toml;

import io.lathewatch.agent.service.Headroom;
import io.lathewatch.drivers.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * TOML that is safe to give to the parser, which takes hundreds of bytes for each character, and
 * time that grows with the square of a run of empty lines. Comments and empty lines are left out.
 *
 * @param lines for each line of the text, its number in the file
 */
record TomlText(String text, List<Integer> lines) {
  static final int MAX_CHARACTERS = 128_000;
  private static final int BYTES_FOR_A_CHARACTER = 400;

  /** A comment, or else a text in any of the four kinds of quotes. */
  private static final Pattern COMMENT_OR_QUOTED =
      Pattern.compile(
          String.join(
              "|",
              "(#[^\\r\\n]*+)",
              "\"{3}(?:[^\"\\\\]++|\\\\.|\"(?!\"\"))*+\"{3,5}",
              "'{3}.*?'{3,5}",
              "\"(?:[^\"\\\\\\n]++|\\\\[^\\n])*+\"?",
              "'[^'\\n]*+'?",
              "(\\r?\\n)"),
          Pattern.DOTALL);

  static TomlText of(String name, String whole) {
    StringBuilder text = new StringBuilder();
    List<Integer> lines = new ArrayList<>();
    StringBuilder statement = new StringBuilder();
    int line = 1;
    int end = 0;
    String ended = whole + "\n";
    for (Matcher next = COMMENT_OR_QUOTED.matcher(ended); next.find(); end = next.end()) {
      statement.append(ended, end, next.group(1) == null ? next.end() : next.start());
      if (next.group(2) != null) {
        int count = (int) statement.chars().filter(c -> c == '\n').count();
        if (!statement.toString().isBlank()) {
          IntStream.range(line, line + count).forEach(lines::add);
          text.append(statement);
        }
        line += count;
        statement.setLength(0);
      }
    }
    requireRoom(name, text.chars().filter(c -> c != ' ').count());
    return new TomlText(text.toString(), lines);
  }

  private static void requireRoom(String name, long characters) {
    if (characters > MAX_CHARACTERS) {
      throw new BadInputException(
          "%s: has %d characters besides comments and spaces, and the limit is %d. Look for a long list or text."
              .formatted(name, characters, MAX_CHARACTERS));
    }
    Headroom.require(name, characters * BYTES_FOR_A_CHARACTER);
  }

  int lineInFile(int line) {
    return lines.isEmpty() ? 1 : lines.get(Math.max(1, Math.min(line, lines.size())) - 1);
  }
}
