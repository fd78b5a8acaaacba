package io.lathewatch.agent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.agent.config.MachineFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InitCommandTest {
  private static final Map<String, String> ANSWERS =
      Map.of(
          "units",
          "'mm'",
          "offset_as",
          "'radius'",
          "offset_sign",
          "'plus-shrinks'",
          "max_step_um",
          "200",
          "max_total_um",
          "400");

  @TempDir Path folder;

  private Path filledIn(Object... flags) throws IOException {
    Path file = folder.resolve("lathe-2.toml");
    Cli.run(Stream.concat(Stream.of("init", file, "--json"), Stream.of(flags)).toArray()).json();
    String text =
        Pattern.compile("(?m)^#(\\w+) =(?= +# REQUIRED)")
            .matcher(Files.readString(file))
            .replaceAll(key -> "$1 = " + ANSWERS.get(key.group(1)));
    return Files.writeString(file, text);
  }

  @Test
  void checkNamesEachSafetySettingThatIsStillOpenAndNothingElse() {
    Path file = folder.resolve("lathe.toml");
    assertThat(Cli.run("init", file).out()).contains("REQUIRED", "lathewatch check " + file);

    Cli check = Cli.run("check", file);

    assertThat(check.exit()).isEqualTo(2);
    assertThat(check.err().lines()).hasSameSizeAs(ANSWERS.keySet());
    ANSWERS.keySet().forEach(key -> assertThat(check.err()).contains(key + " is missing"));
  }

  @Test
  void onceFilledInItIsValidUnarmedAndHasADataFolderOfItsOwn() throws IOException {
    Path file = filledIn();

    assertThat(Cli.run("check", file, "--json").json().get("machine").asText())
        .isEqualTo("lathe-2");
    assertThat(MachineFile.read(file).offsets().orElseThrow().armed()).isFalse();
    assertThat(MachineFile.read(file).dataFolder()).isEqualTo(folder.resolve("lathe-2-data"));
  }

  @Test
  void everyExampleInItIsValidToo() throws IOException {
    Path file = filledIn();
    Files.writeString(file, Files.readString(file).replaceAll("(?m)^#(?=\\S)", ""));

    Cli.run("check", file, "--json").json();
    assertThat(MachineFile.read(file).tools().get(0).compensation()).isNotNull();
    assertThat(MachineFile.read(file).mqtt()).isPresent();
  }

  @Test
  void aNameAndAFolderStayText() throws IOException {
    String name = "Drehbank \"Ø\" $1 \\ \n[x]\177";
    Path data = folder.resolve("a\\b 'c'");

    MachineFile machine = MachineFile.read(filledIn("--name", name, "--data-folder", data));

    assertThat(machine.name()).isEqualTo(name);
    assertThat(machine.dataFolder()).isEqualTo(data);
  }

  @Test
  void aFileIsNeverReplaced() throws IOException {
    Path file = Files.writeString(folder.resolve("lathe.toml"), "mine");

    assertThat(Cli.run("init", file).exit()).isEqualTo(2);
    assertThat(file).hasContent("mine");
  }
}
