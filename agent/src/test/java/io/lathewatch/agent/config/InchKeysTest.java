package io.lathewatch.agent.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lathewatch.agent.compensation.CompensationSettings;
import io.lathewatch.agent.compensation.feature.SizeLimits;
import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.agent.config.toml.TomlFile;
import io.lathewatch.mechanics.Forces;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InchKeysTest {
  /** The factors are those of NIST SP 811. */
  @ParameterizedTest
  @CsvSource({
    "length_mm, length_in, 25.4",
    "tolerance_um, tolerance_thou, 25.4",
    "modulus_gpa, modulus_mpsi, 6.894757",
    "speed_m_min, speed_sfm, 0.3048",
    "stiffness_n_per_um, stiffness_lbf_per_thou, 0.1751268",
    "compliance_um_per_n, compliance_thou_per_lbf, 5.710147",
    "max_slope_um_per_mm, max_slope_thou_per_in, 1",
    "overload_n, overload_lbf, 4.448222",
    "n_per_v, lbf_per_v, 4.448222",
    "pc_per_n, pc_per_lbf, 0.2248089"
  })
  void aTwinIsReadInTheMetricUnit(String key, String twin, double factor) {
    assertThat(InchKeysTest.<Double>parse(twin + " = 2", top -> top.number(key, 0, 100)))
        .isCloseTo(2 * factor, within(1e-5));
    assertThat(
            InchKeysTest.<Double>parse(twin + " = [[1, -3]]", top -> top.rows(key).get(0).get(1)))
        .isCloseTo(-3 * factor, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "length_in = 400 | m.toml:1: length_in is 400; it must be a number from 0.003938 to 393.7. If that is metric, write length_mm = 400.",
        "length_in = '2' | m.toml:1: length_in must be a number from 0.003938 to 393.7.",
        "length_mm = 50/length_in = 2 | m.toml:2: length_in says what length_mm says, in other units.",
        "lenght_in = 2 | The nearest known key is length_in.",
        "length_mm = 2/confirmed = ['lenght_mm'] | The nearest known key is length_mm.",
        "length_mm = 2/confirmed = true | m.toml:2: confirmed must be a list"
      })
  void aFaultIsToldInTheUsersUnit(String text, String message) {
    assertThatThrownBy(
            () -> parse(text.replace('/', '\n'), top -> top.number("length_mm", 0.1, 10_000)))
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "size = '2 in H7' | 50.8 | 50.83",
        "size = '1.25\" H7' | 31.75 | 31.775",
        "size = '.75in H8' | 19.05 | 19.083",
        "limits_in = [2.0000, 2.0010] | 50.8 | 50.8254"
      })
  void aFeatureIsGivenInInches(String size, double lowMm, double highMm) {
    MachineFile machine =
        Machines.demo("[web]", "[[feature]]\nname = 'a'\ntool = 1\n" + size + "\n[web]");
    assertThat(machine.offsets().orElseThrow().features().get(0).limits())
        .isEqualTo(new SizeLimits(lowMm, highMm));
  }

  @Test
  void anInchShopIsAskedForInches() {
    assertThatThrownBy(
            () ->
                Machines.demo(
                    "version = 1", "version = 1\ndisplay_units = 'inch'", "length_mm = 320", ""))
        .hasMessageContaining("tool.bar.length_in is missing");
  }

  @Test
  void aDampedBarIsGivenByItsStiffness() {
    CompensationSettings tool =
        compensation("diameter_mm = 40", "stiffness_n_per_um = 4", "length_mm = 320", "");
    assertThat(tool.bar().radialDeflectionMm(new Forces(900, 300, 200))).isEqualTo(0.05);
    assertThat(tool.barMeasured()).isTrue();
    assertThatThrownBy(() -> compensation("length_mm = 320", "stiffness_lbf_per_thou = 20"))
        .hasMessageContaining("Keep one of stiffness_lbf_per_thou and diameter_mm.");
  }

  @ParameterizedTest
  @CsvSource({"TPGN 160304, 11", "CCMT 32.51, 7", "DNMG 433, 7"})
  void theClearanceIsAPositiveInsertsOwn(String code, double degrees) {
    assertThat(
            compensation("vb_limit_um = 300", "entering_angle_deg = 93\ninsert = '" + code + "'")
                .clearanceDeg())
        .isEqualTo(degrees);
  }

  private static CompensationSettings compensation(String... edits) {
    return Objects.requireNonNull(Machines.demo(edits).tools().get(0).compensation());
  }

  private static <T> T parse(String text, Function<Section, T> reader) {
    return TomlFile.parse("m.toml", text, Path.of(""), reader);
  }
}
