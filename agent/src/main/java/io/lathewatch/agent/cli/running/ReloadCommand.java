package io.lathewatch.agent.cli.running;

import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.agent.cli.common.Flags;
import io.lathewatch.agent.cli.common.Output;
import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.web.ApiClient;
import java.nio.file.Path;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Has the running agent read its machine file again. */
@Command(
    name = "reload",
    description = "Make the running agent take up its changed machine file, between cuts.",
    footer = {"%nExample:", "  lathewatch reload lathe.toml"})
public final class ReloadCommand implements Runnable {
  @Parameters(paramLabel = "CONFIG", description = "The machine file that the agent runs.")
  private Path config;

  @Mixin private Output output;

  @Override
  public void run() {
    MachineFile machine = MachineFile.read(config);
    machine
        .slips()
        .forEach(slip -> output.progress().println("WARNING: " + slip.describe(config.toString())));
    JsonNode reply =
        new ApiClient(machine.web(), machine.dataFolder())
            .post("/api/v1/reload", Map.of("who", System.getProperty("user.name")));
    String message = reply.path("message").asText();
    Flags.require(reply.path("done").asBoolean(), config + ": " + message);
    output.result(reply, out -> out.println(message));
  }
}
