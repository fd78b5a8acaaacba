package io.lathewatch.agent.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.agent.config.toml.TomlFile;
import java.nio.file.Path;

/** The demo's machine file, with edits. */
final class Machines {
  private Machines() {}

  /** Each pair of texts is one replacement. */
  static MachineFile demo(String... edits) {
    String text = TomlFile.shippedText("machines/demo.toml").orElseThrow();
    for (int i = 0; i < edits.length; i += 2) {
      assertThat(text).contains(edits[i]);
      text = text.replace(edits[i], edits[i + 1]);
    }
    return TomlFile.parse("m.toml", text, Path.of(""), MachineFile::read);
  }
}
