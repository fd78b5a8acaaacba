package io.lathewatch.agent.cli.running;

import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.agent.cli.common.Flags;
import io.lathewatch.agent.cli.common.Output;
import io.lathewatch.agent.config.AgentPlace;
import io.lathewatch.agent.output.Overwriting;
import io.lathewatch.agent.service.OneLine;
import io.lathewatch.drivers.text.PendingFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes what the running agent has learned of a tool and a material as a calibration. */
@Command(
    name = "save-calibration",
    description = "Save what the running agent has learned of a tool in a material.",
    footer = {"%nExample:", "  lathewatch save-calibration lathe.toml --tool 1 --out c45.toml"})
public final class SaveCalibrationCommand implements Runnable {
  @Parameters(paramLabel = "CONFIG", description = Flags.PLACE_HELP)
  private Path config;

  @Option(names = "--tool", required = true, paramLabel = "N", description = "The tool's number.")
  private int tool;

  @Option(
      names = "--material",
      paramLabel = "NAME",
      description =
          "As in its [[job]] row, or \"\" for the tool's own. Needed where the tool has learned several.")
  private @Nullable String material;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The calibration to write.")
  private Path out;

  @Mixin private Output output;

  private record Saved(int tool, String material, int learnedCuts, String out) {}

  @Override
  public void run() {
    Flags.require(tool >= 0, "--tool is " + tool + ", but must be a tool's number.");
    Overwriting.allowCalibration(out);
    JsonNode reply = AgentPlace.of(config).client().calibration(tool, material);
    Flags.require(
        reply.has("calibration"), config + ": " + OneLine.of(reply.path("message").asText()));
    PendingFile.write(out, reply.path("calibration").asText());
    Saved saved =
        new Saved(
            tool,
            reply.path("material").asText(),
            reply.path("learned_cuts").asInt(),
            out.toString());
    output.result(
        saved,
        text -> text.printf("Wrote %s, with %d cuts of new edges.%n", out, saved.learnedCuts()));
  }
}
