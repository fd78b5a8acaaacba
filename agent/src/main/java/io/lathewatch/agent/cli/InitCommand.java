package io.lathewatch.agent.cli;

import io.lathewatch.agent.config.TomlFile;
import io.lathewatch.agent.event.Json;
import io.lathewatch.agent.output.OutputKind;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.text.PendingFile;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes the starter machine file, which has no values for the settings that must be chosen. */
@Command(
    name = "init",
    description = "Write a commented machine file to start from. It never replaces a file.",
    footer = {
      "%nExamples:",
      "  lathewatch init lathe.toml",
      "  lathewatch init /etc/lathewatch/machine.toml --name L1 --data-folder /var/lib/lathewatch"
    })
final class InitCommand implements Runnable {
  private static final Pattern NAMED =
      Pattern.compile("^(name|data_folder) = \"lathe(?:-data)?\"", Pattern.MULTILINE);

  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "The file to write (default: lathe.toml).")
  private Path file = Path.of("lathe.toml");

  @Option(
      names = "--name",
      paramLabel = "TEXT",
      description = "The machine's name (default: the file's).")
  private @Nullable String name;

  @Option(
      names = "--data-folder",
      paramLabel = "FOLDER",
      description = "For the journal and logs (default: beside the file, and named after it).")
  private @Nullable Path dataFolder;

  @Mixin private Output output;

  /** What {@code --json} prints. */
  record Written(String file) {}

  @Override
  public void run() {
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new BadInputException(
          file + ": exists already, and is left as it is. Name a new file, such as lathe-2.toml.");
    }
    OutputKind.TOML.require(file);
    PendingFile.write(file, starter());
    output.result(
        new Written(file.toString()),
        out ->
            out.printf(
                "Wrote %1$s. Fill in the lines marked REQUIRED, then run:%n  lathewatch check %1$s%n",
                file));
  }

  private String starter() {
    String stem = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    String machine = Objects.requireNonNullElse(name, stem);
    String folder = dataFolder == null ? stem + "-data" : dataFolder.toAbsolutePath().toString();
    return NAMED
        .matcher(TomlFile.shippedText("machines/starter.toml").orElseThrow())
        .replaceAll(key -> setting(key.group(1), key.group(1).equals("name") ? machine : folder));
  }

  /** A JSON string is a TOML string too, once DEL is escaped. */
  private static String setting(String key, String value) {
    return Matcher.quoteReplacement(key + " = " + Json.write(value).replace("\177", "\\u007f"));
  }
}
