package io.lathewatch.agent.cli.running;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.agent.api.Status;
import io.lathewatch.agent.cli.common.Flags;
import io.lathewatch.agent.cli.common.Output;
import io.lathewatch.agent.config.AgentPlace;
import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.agent.event.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Asks the running agent how it is. */
@Command(
    name = "status",
    description =
        "Show the running agent's devices, tools, last bore and alarms. Exits with 1 if none answers.",
    footer = {
      "%nExamples:",
      "  lathewatch status lathe.toml",
      "  lathewatch status lathe.toml --json"
    })
public final class StatusCommand implements Callable<Integer> {
  @Parameters(paramLabel = "CONFIG", description = Flags.PLACE_HELP)
  private Path config;

  @Mixin private Output output;

  @Override
  public Integer call() throws JsonProcessingException {
    JsonNode reply = AgentPlace.of(config).client().get("/api/v1/status");
    boolean inch = reply.path("display_units").asText().equals(DisplayUnits.INCH.toString());
    List<String> lines =
        StatusText.lines(
            Json.MAPPER.treeToValue(reply, Status.class),
            reply.path("stale").asBoolean(),
            inch ? DisplayUnits.INCH : DisplayUnits.MM);
    output.result(reply, out -> lines.forEach(out::println));
    return 0;
  }
}
