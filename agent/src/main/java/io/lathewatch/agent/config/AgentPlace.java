package io.lathewatch.agent.config;

import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.agent.config.toml.TomlFile;
import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.agent.web.ApiClient;
import io.lathewatch.agent.web.WebSettings;
import io.lathewatch.drivers.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where an agent keeps its data, and how it is called. */
public record AgentPlace(Path dataFolder, WebSettings web, DisplayUnits displayUnits) {

  /** A fault elsewhere in the machine file must not keep anyone from the agent or its records. */
  public static AgentPlace of(Path given) {
    if (Files.isDirectory(given)) {
      return new AgentPlace(given, WebSettings.DEFAULT, DisplayUnits.MM);
    }
    if (given.endsWith("journal.db") && Files.exists(given)) {
      return new AgentPlace(
          given.toAbsolutePath().resolveSibling(""), WebSettings.DEFAULT, DisplayUnits.MM);
    }
    if (given.toString().endsWith(".db") && Files.exists(given)) {
      throw new BadInputException(
          given + ": to read a copy of a journal, put it in a folder as journal.db.");
    }
    return TomlFile.read(given, AgentPlace::read);
  }

  public ApiClient client() {
    return new ApiClient(web, dataFolder);
  }

  private static AgentPlace read(Section top) {
    top.ignoreRest();
    return new AgentPlace(
        top.file("data_folder", "lathewatch-data"),
        WebKeys.read(top.section("web")),
        MachineFile.displayUnits(top));
  }
}
