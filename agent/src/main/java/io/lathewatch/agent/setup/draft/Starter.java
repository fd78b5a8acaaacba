package io.lathewatch.agent.setup.draft;

import io.lathewatch.agent.config.toml.TomlFile;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The first text of a machine file: its name and its data folder. */
public final class Starter {
  private static final Path PACKAGE_SETTINGS = Path.of("/etc/lathewatch");
  private static final String PACKAGE_DATA = "/var/lib/lathewatch";

  private Starter() {}

  public static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  /** For a person to fill in. Where name or folder is null, it follows from the file's name. */
  public static String byHand(Path file, @Nullable String name, @Nullable Path dataFolder) {
    return named(
        TomlFile.shippedText("machines/starter.toml").orElseThrow(), file, name, dataFolder);
  }

  public static String forSetup(Path file, @Nullable Path dataFolder) {
    return named(
        """
        # A lathewatch machine file. 'lathewatch setup' wrote it, and keeps your own edits and comments.
        # docs/config.md lists every key.
        version = 1
        """,
        file,
        null,
        dataFolder);
  }

  private static String named(
      String text, Path file, @Nullable String name, @Nullable Path dataFolder) {
    Draft draft = new Draft(file.toString(), text);
    String usual =
        PACKAGE_SETTINGS.equals(file.toAbsolutePath().normalize().getParent())
            ? PACKAGE_DATA
            : stem(file) + "-data";
    draft
        .top()
        .set(
            "name",
            Objects.requireNonNullElse(name, stem(file)),
            "Shown on the page and in records");
    draft
        .top()
        .set(
            "data_folder",
            dataFolder == null ? usual : dataFolder.toAbsolutePath().toString(),
            "The journal, logs and certificates");
    return draft.text();
  }
}
