package io.lathewatch.agent.config.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lathewatch.agent.config.calibration.CalibrationText;
import io.lathewatch.agent.config.toml.TomlFile;
import io.lathewatch.agent.core.settings.ToolSettings;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.force.ChannelMap;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.MeasuredCut;
import io.lathewatch.mechanics.calibration.Basis;
import io.lathewatch.mechanics.calibration.Calibration;
import io.lathewatch.mechanics.geometry.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MaterialKeysTest {
  private static final String INSERT = "insert = 'CNMG 12 04 08'\nentering_angle_deg = 95\n";

  @TempDir Path folder;

  /** The calibrations of the tool, then of each job. */
  private List<Calibration> read(String tool) {
    return TomlFile.parse(
        "m.toml",
        "[[tool]]\nnumber = 3\n" + tool,
        folder,
        top ->
            Stream.concat(
                    ToolKeys.read(top, ChannelMap::direct).stream().map(ToolSettings::calibration),
                    top.sections("job").stream().map(job -> JobKeys.read(job, top).calibration()))
                .filter(Objects::nonNull)
                .toList());
  }

  @Test
  void aToolAndItsJobNameTheirMaterials() {
    List<Calibration> both =
        read("material = 'C45'\n" + INSERT + "[[job]]\ntool = 3\nmaterial = '316L'");
    assertThat(both)
        .map(Calibration::source)
        .satisfiesExactly(
            one -> assertThat(one).contains("carbon steel"),
            one -> assertThat(one).contains("austenitic"));
    assertThat(both).map(Calibration::tool).containsOnly(Tool.nosed(0.8, 95, 80));
  }

  @Test
  void aJobTakesTheInsertOfItsToolsCalibration() {
    assertThat(read("calibration = 'aisi410'\n[[job]]\ntool = 3\nmaterial = 'P'").get(1).tool())
        .isEqualTo(Tool.nosed(0.4, 91, 60));
  }

  @Test
  void aCalibrationIsCarriedOnlyToAnotherInsert() {
    assertThat(read("calibration = 'aisi410'\n" + INSERT).get(0).basis())
        .isEqualTo(Basis.OTHER_TOOL);
    assertThat(
            read("calibration = 'aisi410'\ninsert = 'TNMG160404'\nentering_angle_deg = 91")
                .get(0)
                .basis())
        .isEqualTo(Basis.TEST_CUTS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "material = 'C45' | m.toml:3: tool.material needs the tool's shape",
        "material = 'cheese'/round_radius_mm = 6 | is not known",
        "material = 'P'/calibration = 'c45' | Give one of the two",
        "material = 'P'/insert = 'CNMG120408' | entering_angle_deg is missing",
        "material = 'P'/insert = 'nice' | tool.insert cannot be used",
        "[[job]]/tool = 4/material = 'P' | job.material needs the tool's shape"
      })
  void aFaultNamesItsKeyAndTheFix(String keys, String words) {
    assertThatThrownBy(() -> read(keys.replace('/', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void aLearnedModelIsSavedAndPredictsTheSame() throws IOException {
    Calibration learned =
        read("material = 'C45'\n" + INSERT)
            .get(0)
            .refinedBy(
                List.of(
                    new MeasuredCut(1, 0.2, new Forces(520, 260, Double.NaN), 220.0, null, null),
                    new MeasuredCut(2, 0.3, new Forces(1300, 560, 240))));
    Files.writeString(folder.resolve("saved.toml"), CalibrationText.of(learned));
    Calibration back = read("calibration = 'saved.toml'\n" + INSERT).get(0);
    assertThat(back.basis()).isEqualTo(Basis.MATERIAL);
    assertThat(
            back.model(150)
                .forces(1.4, 0.25)
                .minus(learned.model(150).forces(1.4, 0.25))
                .magnitudeN())
        .isLessThan(0.001);
  }
}
