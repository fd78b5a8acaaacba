package io.lathewatch.agent.reference;

import io.lathewatch.testkit.Checkout;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Markdown table of the manual, as the text of its cells. */
public record DocTable(List<String> headings, List<List<String>> rows) {
  private static final Pattern TABLE = Pattern.compile("(?m)(?:^\\|.*\\R?)++");
  private static final Pattern CODE = Pattern.compile("`([^`]+)`");

  /** Of one page, such as {@code api.md}. */
  public static List<DocTable> of(String page) {
    return in(read(Checkout.file("docs/" + page)));
  }

  static List<DocTable> all() {
    return pages().stream().flatMap(text -> in(text).stream()).toList();
  }

  /** The text of each page, but for the one on the project's own tools. */
  static List<String> pages() {
    try (Stream<Path> files = Files.list(Checkout.file("docs"))) {
      return files
          .filter(file -> file.toString().endsWith(".md") && !file.endsWith("contributing.md"))
          .map(DocTable::read)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What stands between backquotes. */
  public static List<String> code(String text) {
    return CODE.matcher(text).results().map(span -> span.group(1)).toList();
  }

  /** The first column's. */
  public String heading() {
    return headings.get(0);
  }

  private static List<DocTable> in(String text) {
    return TABLE
        .matcher(text)
        .results()
        .map(table -> table.group().lines().map(DocTable::cells).toList())
        .filter(lines -> lines.size() > 2)
        .map(lines -> new DocTable(lines.get(0), lines.subList(2, lines.size())))
        .toList();
  }

  private static List<String> cells(String line) {
    return Stream.of(line.substring(1).split("\\|", -1)).map(String::strip).toList();
  }

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
