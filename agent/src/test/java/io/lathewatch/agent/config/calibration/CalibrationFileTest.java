package io.lathewatch.agent.config.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lathewatch.drivers.BadInputException;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.MeasuredCut;
import io.lathewatch.mechanics.Prediction;
import io.lathewatch.mechanics.calibration.Calibration;
import io.lathewatch.mechanics.calibration.Calibrator;
import io.lathewatch.mechanics.geometry.Point;
import io.lathewatch.mechanics.geometry.Profile;
import io.lathewatch.mechanics.geometry.Tool;
import io.lathewatch.testkit.Checkout;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibrationFileTest {
  /** Stands for the files that users hold. Never write it anew. */
  private static final Path STORED = Checkout.file("agent/src/test/resources/calibration-v1.toml");

  @TempDir Path folder;

  private Calibration read(String text) throws IOException {
    Files.writeString(folder.resolve("tool.toml"), text);
    return CalibrationFile.load("tool.toml", folder);
  }

  /** The expected forces are the file's formulas, worked out apart from this code. */
  @Test
  void aVersion1FileKeepsItsMeaning() throws IOException {
    Calibration stored = read(Files.readString(STORED));
    Prediction inside = stored.predict(0.45, 0.12);
    assertThat(inside.forces().minus(new Forces(165.1448, 97.5014, 91.4617)).magnitudeN())
        .isLessThan(0.001);
    assertThat(inside.sigma().ffN()).isCloseTo(0.101 * inside.forces().ffN(), within(1e-9));
    assertThat(inside.inRange()).isTrue();
    assertThat(stored.predict(2, 0.12).inRange()).isFalse();
    assertThat(stored.wear().flankPressureMpa()).isEqualTo(550);
  }

  @Test
  void aNewCalibrationOfEachKindOfToolReadsBackTheSame() throws IOException {
    List<MeasuredCut> cuts =
        List.of(
            new MeasuredCut(0.5, 0.1, new Forces(158, 98, 81)),
            new MeasuredCut(1, 0.16, new Forces(423, 244, 108)));
    Profile drawn =
        new Profile.Drawn(
            List.of(new Point(-3, 2), new Point(-0.4, 0), Point.ORIGIN, new Point(1, 2)));
    for (Profile profile : List.of(new Profile.Nosed(0.4, 91, 60), new Profile.Round(6), drawn)) {
      Calibration made =
          new Calibrator(new Tool(profile, -6, 4, 40))
              .calibrate(cuts, "Stähl \"A\"\n[x]\\")
              .calibration();
      Calibration back = read(CalibrationText.of(made));
      assertThat(back.source()).isEqualTo(made.source());
      assertThat(back.tool()).isEqualTo(made.tool());
      assertThat(back.range()).isEqualTo(made.range());
      for (double apMm : new double[] {0.2, 0.7, 1.8}) {
        assertThat(
                back.predict(apMm, 0.12)
                    .forces()
                    .minus(made.predict(apMm, 0.12).forces())
                    .magnitudeN())
            .isLessThan(0.001);
      }
    }
  }

  @Test
  void aFileSavedOnWindowsReadsTheSame() throws IOException {
    String text = Files.readString(STORED);
    Files.writeString(
        folder.resolve("saved.toml"), text.replace("\n", "\r\n"), StandardCharsets.UTF_16);
    assertThat(CalibrationFile.load("saved.toml", folder)).isEqualTo(read(text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "calibration_version = 1 | calibration_version = 3 | is newer than this lathewatch reads",
        "calibration_version = 1 | # | this is no calibration",
        "nose_angle_deg = 60.0 | nose_angle_deg = 100 | more than 180 degrees",
        "side_rake_deg | side_rack_deg | side_rack_deg",
        "\"fine-turning\" | \"merchant\" | curved-chip",
        "qc = | # qc = | needs the coefficient qc",
        "kc = 2779.5682 | kc = nan | kc",
        "ap_mm = [0.1, 1.2] | ap_mm = [1.2, 0.1] | The end of a range",
        "0.16828355, | '' | one weight for each of its cuts",
        "[model] | [model | tool.toml:",
      })
  void aDamagedFileIsRefusedWithItsNameAndTheCause(String right, String wrong, String words)
      throws IOException {
    String text = Files.readString(STORED).replace(right, wrong);
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("tool.toml", words);
  }

  @Test
  void anUnknownNameListsTheShippedOnes() {
    assertThatThrownBy(() -> CalibrationFile.load("inconel", folder))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("inconel", "ti6al4v");
  }
}
