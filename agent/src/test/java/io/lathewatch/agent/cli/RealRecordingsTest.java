package io.lathewatch.agent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.testkit.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Real turning cuts from github.com/tbenra/ATPSchnittkraft and
 * github.com/mati-paredes/Turning-Cutting-Forces. The expected means leave out 0.5 s at each end,
 * and are net of the zero before the cut.
 */
class RealRecordingsTest {
  @TempDir Path folder;

  // The zero of the .lvm file moves by up to 21 N across its cut.
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "f_0_1,1000,30001,4.3,10.3,63.1,34.6,31.7,1.5",
    "f_0_2,1000,30001,5.1,11.0,97.7,29.9,35.7,1.5",
    "f_0_8,1000,30001,3.9,9.8,268.7,-13.3,80.7,1.5",
    "f416_a100.lvm,10000,65000,1.0,5.2,742,246,294,20"
  })
  void findsOneCutAndNoAlarm(ArgumentsAccessor row) {
    JsonNode result =
        Cli.run("replay", Checkout.measured("recordings/" + row.getString(0)), "--json").json();

    assertThat(result.path("sample_rate_hz").asDouble()).isEqualTo(row.getDouble(1));
    assertThat(result.path("frames").asInt()).isEqualTo(row.getInteger(2));
    assertThat(result.path("alarms")).isEmpty();
    assertThat(result.path("cuts")).hasSize(1);
    JsonNode cut = result.at("/cuts/0");
    assertThat(cut.path("start_s").asDouble()).isCloseTo(row.getDouble(3), within(0.3));
    assertThat(cut.path("end_s").asDouble()).isCloseTo(row.getDouble(4), within(0.3));
    List<String> forces = List.of("fc_n", "ff_n", "fp_n");
    for (int axis = 0; axis < 3; axis++) {
      double expectedN = row.getDouble(5 + axis);
      assertThat(cut.path(forces.get(axis)).asDouble())
          .isCloseTo(expectedN, within(Math.max(0.02 * Math.abs(expectedN), row.getDouble(8))));
    }
  }

  /** As if the same cut had been heavier or lighter, mounted otherwise, or sampled more slowly. */
  @ParameterizedTest(name = "{0}, times {2}, every {3}")
  @CsvSource({"f_0_1,63.1,0.5,1", "f_0_2,97.7,10,2", "f_0_8,268.7,-1,5", "f_0_8,268.7,4,1"})
  void findsTheSameCutAtAnotherScaleAndRate(String name, double fcN, double scale, int every)
      throws IOException {
    List<String> lines = Files.readAllLines(Checkout.measured("recordings/" + name));
    Path file =
        Files.write(
            folder.resolve(name),
            IntStream.range(0, lines.size())
                .filter(i -> i % every == 0)
                .mapToObj(lines::get)
                .toList());

    JsonNode result =
        Cli.run(
                "replay",
                file,
                "--channels",
                "fc=%s*2,ff=%1$s*3,fp=%1$s*4".formatted(scale),
                "--json")
            .json();

    assertThat(result.path("alarms")).isEmpty();
    assertThat(result.path("cuts")).hasSize(1);
    assertThat(result.at("/cuts/0/fc_n").asDouble()).isCloseTo(scale * fcN, withinPercentage(2));
  }
}
