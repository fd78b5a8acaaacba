package io.lathewatch.agent.cli.records;

import io.lathewatch.agent.cli.common.Flags;
import io.lathewatch.agent.cli.common.Output;
import io.lathewatch.agent.config.AgentPlace;
import io.lathewatch.agent.quality.records.EdgeLife;
import io.lathewatch.agent.quality.records.RecordFile;
import io.lathewatch.agent.quality.records.Records;
import io.lathewatch.drivers.BadInputException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Lists what each cutting edge has done. */
@Command(
    name = "tool-life",
    description = "List each edge's parts and cutting time, and why it ended.",
    footer = {"%nExample:", "  lathewatch tool-life lathe.toml --last 20"})
public final class ToolLifeCommand implements Runnable {
  @Parameters(index = "0", paramLabel = "CONFIG", description = Flags.PLACE_HELP)
  private Path config;

  @Mixin private Output output;

  @Option(
      names = "--last",
      paramLabel = "N",
      description = "The last N edges that have ended (default: 100).")
  private int last = 100;

  @Override
  public void run() {
    if (last < 0 || last > Records.MOST_EDGES) {
      throw new BadInputException("--last must be from 0 to %d.".formatted(Records.MOST_EDGES));
    }
    try (RecordFile file = RecordFile.toRead(AgentPlace.of(config).dataFolder())) {
      List<EdgeLife> edges = new Records(file).edges(last);
      output.result(
          Map.of("edges", edges),
          people -> {
            people.println("Tool  Edge  Parts   Cuts  Cutting, min  Ended");
            edges.forEach(life -> print(life, people));
          });
    }
  }

  private static void print(EdgeLife life, PrintWriter people) {
    people.printf(
        "%4d  %4d  %5d  %5d  %12.1f  %s%s%n",
        life.tool(),
        life.edge(),
        life.parts(),
        life.cuts(),
        life.cuttingTimeS() / 60,
        life.endedMs() == null ? "in use" : life.condition(),
        life.whole() ? "" : " (its start was not counted)");
  }
}
