package io.lathewatch.agent.setup.draft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tomlj.Toml;
import org.tomlj.TomlParseResult;

class DraftTest {
  private static final String OWN =
      """
      # Lathe 4, by the window
      version = 1

      [sensor]   # the 9257B
        host = "a#b"  # ask IT before changing
      n_per_v = [
        100, # X
        200,
      ]

      [[tool]]
      number = 1
      [tool.bar]
      length_mm = 320

      # The rougher
      [[tool]]
      number = 2
      """;

  private final Draft draft = new Draft("lathe.toml", OWN);

  @Test
  void aValueThatStaysChangesNoByte() {
    draft.top().table("sensor").set("n_per_v", List.of(100.0, 200.0), "ours");
    draft.top().rows("tool").get(0).table("bar").set("length_mm", 320.0, "ours");

    assertThat(draft.text()).isEqualTo(OWN);
  }

  @Test
  void aChangedValueKeepsItsCommentsAndAllOtherLines() {
    draft.top().table("sensor").set("host", "b", "ours");
    assertThat(draft.text()).isEqualTo(OWN.replace("\"a#b\"", "\"b\""));

    draft.top().table("sensor").set("n_per_v", List.of(5.0), "ours");
    assertThat(draft.text()).contains("n_per_v = [5] # X\n\n[[tool]]");
  }

  @Test
  void aNewTableGoesToItsOwnRow() {
    draft.top().rows("tool").get(0).table("compensation").set("mode", "force", "");
    draft.top().newRow("tool").set("number", 3L, "");
    draft.top().set("name", "L4", "");

    TomlParseResult toml = Toml.parse(draft.text());
    assertThat(toml.getString("name")).isEqualTo("L4");
    assertThat(toml.getArray("tool").getTable(0).getString("compensation.mode")).isEqualTo("force");
    assertThat(toml.getArray("tool").getTable(1).keySet()).containsExactly("number");
    assertThat(toml.getArray("tool").getTable(2).getLong("number")).isEqualTo(3);
    assertThat(draft.text()).contains("# The rougher\n[[tool]]\nnumber = 2");
  }

  @Test
  void whatIsTakenOutBecomesAComment() {
    draft.top().rows("tool").get(0).removeAll();

    assertThat(draft.text()).contains("#[[tool]]\n#number = 1\n#[tool.bar]\n#length_mm = 320\n");
    assertThat(Toml.parse(draft.text()).getArray("tool").getTable(0).keySet())
        .containsExactly("number");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a\"b\\c", "x\ny = 1", "# [[tool]]", "\u007f\u0000Ø😀", "'''"})
  void textStaysText(String name) {
    draft.top().set("name", name, "");

    assertThat(Toml.parse(draft.text()).getString("name")).isEqualTo(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sensor = { host = \"a\" }", "sensor.host = \"a\""})
  void aTableInOneLineIsReadButNotChanged(String line) {
    Draft.Table sensor = new Draft("lathe.toml", "version = 1\n" + line).top().table("sensor");

    assertThat(sensor.text("host")).isEqualTo("a");
    assertThatThrownBy(() -> sensor.set("host", "b", ""))
        .hasMessageStartingWith("lathe.toml:2: [sensor]");
    assertThatThrownBy(() -> sensor.set("port", 1L, ""))
        .hasMessageStartingWith("lathe.toml:2: [sensor]");
  }

  @Test
  void aFileKeepsItsLineEndsItsModeAndItsLink(@TempDir Path folder) throws IOException {
    Path real = Files.writeString(folder.resolve("real.toml"), "version = 1\r\n");
    Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-r-----"));
    KeptFile file = new KeptFile(Files.createSymbolicLink(folder.resolve("lathe.toml"), real), "");

    file.draft().top().set("name", "L4", "");
    file.save();

    assertThat(real)
        .hasBinaryContent("version = 1\r\nname = \"L4\"\r\n".getBytes(StandardCharsets.UTF_8));
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
        .isEqualTo("rw-r-----");
  }

  @Test
  void anEditMadeInTheMeantimeIsNeverUndone(@TempDir Path folder) throws IOException {
    Path path = Files.writeString(folder.resolve("lathe.toml"), OWN);
    KeptFile file = new KeptFile(path, "");
    file.draft().top().set("name", "L4", "");
    Files.writeString(path, OWN + "# later\n");

    assertThatThrownBy(file::save).hasMessageContaining("changed by something else");
    assertThat(path).hasContent(OWN + "# later\n");
  }
}
