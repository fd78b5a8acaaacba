package io.lathewatch.agent.setup.programs;

import io.lathewatch.agent.service.Resources;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A control's shipped files, in which values are replaced where they stand. */
final class ProgramSet {
  private static final String SHIPPED = "/io/lathewatch/shipped/";

  private final SortedMap<String, String> files = new TreeMap<>();

  /** All the programs of a folder in config/programs but the roughing example. */
  ProgramSet(String control) {
    String folder = "programs/" + control + "/";
    for (String name :
        list(Objects.requireNonNull(getClass().getResource(SHIPPED + folder), folder))) {
      if (!name.toLowerCase(Locale.ROOT).startsWith("rough.")) {
        add(folder, name);
      }
    }
  }

  void add(String folder, String name) {
    files.put(name, Resources.text(SHIPPED + folder + name));
  }

  Map<String, String> files() {
    return Collections.unmodifiableSortedMap(files);
  }

  void fill(String file, String start, String... values) {
    fill(file, start, List.of(values));
  }

  /**
   * Puts the values in the place of the numbers marked {@code @}, in each line that starts so. A
   * {@code *} passes over other text. If no line does, the shipped file has changed.
   */
  void fill(String file, String start, List<String> values) {
    String pattern =
        Pattern.quote(start).replace("@", "\\E(-?[0-9.]+)\\Q").replace("*", "\\E.*?\\Q");
    replace(file, pattern, line -> filled(line, values));
  }

  /** Replaces the comment that says what the shipped example cuts. */
  void describe(String file, List<String> comment) {
    replace(file, "(?i)[;( ]+Bores from.*", line -> String.join("\n", comment));
  }

  private void replace(String file, String pattern, Function<MatchResult, String> replacement) {
    String text = Objects.requireNonNull(files.get(file), file);
    Matcher lines = Pattern.compile("(?m)^" + pattern).matcher(text);
    if (!lines.find()) {
      throw new IllegalStateException("The shipped " + file + " has no line like " + pattern);
    }
    files.put(file, lines.replaceAll(line -> Matcher.quoteReplacement(replacement.apply(line))));
  }

  private static String filled(MatchResult line, List<String> values) {
    StringBuilder text = new StringBuilder(line.group());
    for (int at = line.groupCount(); at > 0; at--) {
      text.replace(line.start(at) - line.start(), line.end(at) - line.start(), values.get(at - 1));
    }
    return text.toString();
  }

  /** The names of the files in a folder, which may be in a jar. */
  static List<String> list(URL url) {
    try {
      if (url.openConnection() instanceof JarURLConnection packed) {
        packed.setUseCaches(false);
        String folder = packed.getEntryName();
        try (JarFile jar = packed.getJarFile()) {
          return jar.stream()
              .filter(entry -> !entry.isDirectory())
              .map(JarEntry::getName)
              .filter(path -> path.startsWith(folder))
              .map(path -> path.substring(folder.length()))
              .toList();
        }
      }
      try (Stream<Path> paths = Files.list(Path.of(url.toURI()))) {
        return paths.map(path -> path.getFileName().toString()).toList();
      }
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("Cannot list the shipped programs in " + url, e);
    }
  }
}
