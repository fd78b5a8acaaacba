package io.lathewatch.agent.config.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lathewatch.drivers.BadInputException;
import io.lathewatch.mechanics.geometry.Point;
import io.lathewatch.mechanics.geometry.Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutlineFileTest {
  @TempDir Path folder;

  private Profile read(String lines) throws IOException {
    return OutlineFile.read(
        Files.writeString(folder.resolve("edge.csv"), lines.replace('/', '\n')));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "z_mm,x_mm/-2.5,1/0,0/0.5,2",
        "\uFEFFWiper//X [mm];Z [mm]\r/1;-2,5\r/0;0\r/2;0,5\r/;",
        "# from CAD/-2.5  1/ 0 0/0.5 2",
        "7.5\t4/10\t3/10.5\t5",
      })
  void readsAsTheSameEdgeHoweverItWasSaved(String lines) throws IOException {
    assertThat(read(lines))
        .isEqualTo(new Profile.Drawn(List.of(new Point(-2.5, 1), Point.ORIGIN, new Point(0.5, 2))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "z_mm,x_mm/-2,1/0,zero/1,2 | edge.csv:3",
        "z_in,x_in/-2,1/0,0/1,2 | Give the outline in mm",
        "z [inch],x [inch]/-2,1/0,0/1,2 | Give the outline in mm",
        "-2,1,0/0,0,0/1,2,0 | two numbers on each line",
        "1,2/0,0/-2,1 | from the trailing flank to the leading flank",
        "z_mm,x_mm | 3 to 200 points",
      })
  void aWrongOutlineIsRefusedWithTheCause(String lines, String words) {
    assertThatThrownBy(() -> read(lines))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("edge.csv", words);
  }
}
