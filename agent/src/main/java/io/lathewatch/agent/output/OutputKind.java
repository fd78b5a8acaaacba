package io.lathewatch.agent.output;

import io.lathewatch.drivers.BadInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a command writes to a file. A name may not promise another format than the file holds. */
public enum OutputKind {
  PLOT("an HTML page or an SVG figure", ".html or .svg", "html htm svg"),

  CSV("CSV, which a spreadsheet opens", ".csv", "csv txt dat log"),
  PAGE("an HTML page", ".html", "html htm"),
  TOML("TOML text", ".toml", "toml txt cal cfg conf");

  /** The 5 of {@code feed-0.5} is no ending. */
  private static final Pattern ENDING = Pattern.compile("(?s).*\\.([a-z][a-z0-9]{0,7}|7z)");

  private final String content;
  private final String usualEndings;
  private final String endings;

  OutputKind(String content, String usualEndings, String endings) {
    this.content = content;
    this.usualEndings = usualEndings;
    this.endings = endings;
  }

  /** Refuses a name with another format's ending. One with no ending promises nothing. */
  public void require(@Nullable Path target) {
    if (target != null && !ending(target).isEmpty() && !isNamedBy(target)) {
      throw new BadInputException(
          "%s: this output cannot be written as .%s. It is %s. End the name with %s."
              .formatted(target, ending(target), content, usualEndings));
    }
  }

  boolean isNamedBy(Path target) {
    return List.of(endings.split(" ")).contains(ending(target));
  }

  public static boolean isSvg(Path target) {
    return ending(target).equals("svg");
  }

  private static String ending(Path target) {
    Matcher name = ENDING.matcher(String.valueOf(target.getFileName()).toLowerCase(Locale.ROOT));
    return name.matches() ? name.group(1) : "";
  }
}
