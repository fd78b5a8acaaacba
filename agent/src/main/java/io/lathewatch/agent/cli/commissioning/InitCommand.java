package io.lathewatch.agent.cli.commissioning;

import io.lathewatch.agent.cli.common.Output;
import io.lathewatch.agent.output.OutputKind;
import io.lathewatch.agent.output.Overwriting;
import io.lathewatch.agent.setup.draft.Starter;
import io.lathewatch.drivers.text.PendingFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes the starter machine file, which has no values for the settings that must be chosen. */
@Command(
    name = "init",
    description =
        "Write a commented machine file to fill in with an editor. It never replaces a file.",
    footer = {
      "%nExamples:",
      "  lathewatch init lathe.toml",
      "  lathewatch init /etc/lathewatch/machine.toml --name L1 --data-folder /var/lib/lathewatch"
    })
public final class InitCommand implements Runnable {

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
    Overwriting.allowOnlyNew(file, "lathe-2.toml");
    OutputKind.TOML.require(file);
    PendingFile.write(file, Starter.byHand(file, name, dataFolder));
    output.result(
        new Written(file.toString()),
        out ->
            out.printf(
                "Wrote %1$s. Fill in the lines marked REQUIRED, then run:%n  lathewatch check %1$s%n",
                file));
  }
}
