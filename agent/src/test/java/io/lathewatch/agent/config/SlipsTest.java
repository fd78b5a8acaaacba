package io.lathewatch.agent.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.agent.config.toml.Slip;
import io.lathewatch.agent.config.toml.TomlFile;
import io.lathewatch.testkit.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** A row's edits are made in the demo's machine file; a semicolon stands for a new line. */
class SlipsTest {
  private static final Map<String, String> PLACES =
      Map.of(
          "bar", "diameter_mm = 40\nlength_mm = 320",
          "tolerance", "tolerance_um = 12.5",
          "offsets", "max_step_um = 300\nmax_total_um = 600",
          "tool", "vb_limit_um = 300",
          "signal", "overload_n = 2000",
          "range", "range_n = [[-5000, 5000]]",
          "cnc", "units = \"mm\"\noffset_as = \"diameter\"\noffset_sign = \"plus-enlarges\"",
          "end", "[web]\nport = 8470");

  @ParameterizedTest
  @CsvFileSource(resources = "/slips/likely.csv", delimiter = '|', quoteCharacter = '`')
  void aLikelySlipIsToldWithWhatWasMeant(String place, String text, String key, String meant) {
    assertThat(edited(place, text).slips())
        .singleElement()
        .satisfies(
            slip -> {
              assertThat(slip.table() + "." + slip.key()).isEqualTo(key);
              assertThat(slip.message()).contains(meant);
            });
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/slips/ordinary.csv", delimiter = '|', quoteCharacter = '`')
  void anOrdinaryShopGetsNoWarning(String place, String text) {
    assertThat(edited(place, text).slips()).isEmpty();
  }

  @Test
  void theShippedAndTheReleasedFilesHaveNone() {
    for (String file :
        List.of(
            "config/machines/demo.toml",
            "config/machines/turning.toml",
            "agent/src/test/resources/released/1/machine.toml")) {
      assertThat(MachineFile.read(Checkout.file(file)).slips()).as(file).isEmpty();
    }
  }

  @Test
  void aConfirmationHoldsForItsOwnKeyAlone() {
    String bar = "diameter_mm = 10;length_mm = 800;modulus_gpa = 90;confirmed = ";
    assertThat(edited("bar", bar + "['length_mm']").slips())
        .map(Slip::key)
        .containsExactly("modulus_gpa");
    assertThat(edited("bar", bar + "['length_in', 'modulus_gpa']").slips())
        .map(Slip::key)
        .containsExactly("length_mm");
    assertThat(edited("signal", "confirmed = ['overload_n']").slips()).isEmpty();
  }

  @Test
  void aConfirmationDoesNotEndTheArming() {
    assertThat(edited("signal", "overload_n = 2000;confirmed = ['overload_n']").offsets())
        .isEqualTo(Machines.demo().offsets());
  }

  @Test
  void anInchShopMayHaveAnInchControl() {
    assertThat(
            Machines.demo(
                    "units = \"mm\"",
                    "units = 'inch'",
                    "version = 1",
                    "version = 1\ndisplay_units = 'inch'")
                .slips())
        .isEmpty();
  }

  @Test
  void aCalibrationMadeInInchesIsNoticed(@TempDir Path folder) throws IOException {
    String text =
        TomlFile.shippedText("calibrations/c45.toml")
            .orElseThrow()
            .replace("nose_radius_mm = 0.4", "nose_radius_mm = 0.016");
    Path file = Files.writeString(folder.resolve("c.toml"), text);
    assertThat(Machines.demo("\"aisi410\"", "'" + file + "'").slips())
        .singleElement()
        .extracting(Slip::message)
        .asString()
        .contains("it is 0.41 mm");
  }

  private static MachineFile edited(String place, String text) {
    return Machines.demo(Objects.requireNonNull(PLACES.get(place)), text.replace(';', '\n'));
  }
}
