package io.lathewatch.agent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.agent.demo.DemoMachine;
import io.lathewatch.testkit.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckCommandTest {
  @TempDir Path folder;

  private String faults(String text) throws IOException {
    Cli run = Cli.run("check", Files.writeString(folder.resolve("lathe.toml"), text));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).doesNotContain("Exception");
    return run.err();
  }

  private static long lineOf(String text, String part) {
    return text.substring(0, text.indexOf(part) + 1).lines().count();
  }

  @Test
  void theShippedFileIsValid() {
    assertThat(
            Cli.run("check", Checkout.file("config/machines/demo.toml"), "--json")
                .json()
                .get("ok")
                .asBoolean())
        .isTrue();
  }

  @Test
  void aSlipIsAWarningWithItsPlaceAndItsCure() throws IOException {
    String text = DemoMachine.shipped().with("length_mm = 320", "length_mm = 3200").text();
    Path file = Files.writeString(folder.resolve("lathe.toml"), text);
    long line = lineOf(text, "length_mm");
    Cli check = Cli.run("check", file);
    assertThat(check.exit()).isZero();
    assertThat(check.out())
        .contains(
            "WARNING: " + file + ":" + line + ": tool.bar.length_mm is 3200.",
            "length_mm = 320.",
            "confirmed = [\"length_mm\"]");
    JsonNode json = Cli.run("check", file, "--json").json();
    assertThat(json.at("/slips/0/line").asLong()).isEqualTo(line);
    assertThat(json.at("/warnings/0").asText()).startsWith(file + ":" + line);
  }

  @Test
  void anInchShopSeesInchesBesideMillimetres() throws IOException {
    String text =
        "display_units = 'inch'\n"
            + DemoMachine.shipped().text()
            + "[[feature]]\nname = 'a'\ntool = 1\nlimits_in = [2, 2.001]";
    assertThat(Cli.run("check", Files.writeString(folder.resolve("lathe.toml"), text)).out())
        .contains("50.8000 to 50.8254 mm", "(2.00000 to 2.00100 in, aiming at 2.00050 in)");
  }

  @Test
  void predictWarnsOfTheSameSlipsInAShape() {
    String predict = "predict --material P --ap 1 --feed 0.1 --entering-angle 95 ";
    assertThat(Cli.run((Object[]) (predict + "--insert CCMT09T340").split(" ")).err())
        .containsOnlyOnce("write \"CCMT 09T304\"");
    assertThat(
            Cli.run((Object[]) (predict + "--nose-angle 80 --nose-radius 0.031").split(" ")).err())
        .contains("in inches, it is 0.79 mm");
    assertThat(Cli.run((Object[]) (predict + "--insert CCMT32.51").split(" ")).err()).isEmpty();
  }

  @Test
  void allFaultsComeTogetherEachWithItsLine() throws IOException {
    String text =
        DemoMachine.shipped()
            .with("vb_limit_um", "vb_limt_um")
            .with("max_step_um = 300", "max_step_um = -3")
            .with("\"boring\"", "\"drilling\"")
            .text();
    assertThat(faults(text).lines())
        .satisfiesExactly(
            line ->
                assertThat(line)
                    .contains("lathe.toml:" + lineOf(text, "max_step_um") + ":", "from 1 to 5000"),
            line ->
                assertThat(line)
                    .contains(
                        "lathe.toml:" + lineOf(text, "vb_limt_um") + ":",
                        "nearest known key is vb_limit_um"),
            line ->
                assertThat(line)
                    .contains(
                        "lathe.toml:" + lineOf(text, "\"drilling") + ":",
                        "\"boring\", \"turning\""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "units",
        "offset_as",
        "offset_sign",
        "max_step_um",
        "max_total_um",
        "cut",
        "version"
      })
  void aSafetySettingHasNoDefault(String key) throws IOException {
    assertThat(faults(DemoMachine.shipped().text().replaceAll("(?m)^" + key + " = .*$", "")))
        .contains(key + " is missing");
  }

  @Test
  void aCalibratedToolWithNoFeedIsSaidToHaveNoVb() throws IOException {
    String text =
        "version = 1\n[sensor]\ntype = 'bridge'\nhost = '127.0.0.1'\nfc = 'Fz'\nff = 'Fx'\nfp = 'Fy'\n"
            + "[[tool]]\nnumber = 1\ncalibration = 'c45'\n[[job]]\ntool = 1\nap_mm = 0.5\n";
    Path file = folder.resolve("lathe.toml");
    assertThat(Cli.run("check", Files.writeString(file, text)).out()).contains("by trend until");
    assertThat(Cli.run("check", Files.writeString(file, text + "feed_mm = 0.1")).out())
        .contains("calibrated;");
    assertThat(faults(text.replace("Fy", "Fz"))).contains("fp is 'Fz'", "an axis of its own");
  }

  @Test
  void aNewerVersionIsNotGuessedAt() throws IOException {
    assertThat(faults(DemoMachine.shipped().with("version = 1", "version = 2").text()))
        .contains("Upgrade");
  }

  @Test
  void aDecimalCommaIsNamed() throws IOException {
    assertThat(faults(DemoMachine.shipped().with("12.5", "12,5").text()))
        .contains("Write decimals with a point");
  }

  @Test
  void anEmptyFileSaysWhatIsMissing() throws IOException {
    assertThat(faults("")).contains("version is missing", "sensor.type is missing");
  }

  @ParameterizedTest
  @ValueSource(strings = {"check", "run", "reload"})
  void aMissingFileIsBadInput(String command) {
    Cli run = Cli.run(command, folder.resolve("absent.toml"));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("absent.toml", "no such file");
  }
}
