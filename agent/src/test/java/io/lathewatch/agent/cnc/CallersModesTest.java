package io.lathewatch.agent.cnc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.agent.cnc.DryRun.Dialect;
import io.lathewatch.drivers.cnc.CncNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The SINUMERIK and FANUC cycles leave the control as they found it, or stop before they move. This
 * is our own interpreter, so it proves their logic only.
 */
class CallersModesTest {
  private static final String SINUMERIK =
      """
      EXTERN LW_CYCLE(REAL, REAL, INT, REAL, REAL, REAL, REAL, INT, INT)
      G18 G710 G40 G54 G90 DIAMON
      T1 D2
      G97 S900 M3 F0.3
      G0 X40 Z5
      %s
      G4 F7
      LW_CYCLE(%s, %s, 3, %s, %s, %s, 900, 2, %s)
      G4 F7
      M30
      """;
  private static final String FANUC =
      """
      O1
      T0111
      G97S900M03F0.3
      G00X40.Z5.
      %s
      G04P7000
      G65P7556T1.U%sX%sB3.R%sZ%sF%sS900.Q2.H%s.
      G04P7000
      M30
      """;

  @TempDir Path folder;
  private DryRun nc;
  private int probe = 9;

  @ParameterizedTest
  @CsvSource({
    "SINUMERIK, G91, '', 900",
    "SINUMERIK, G1 G94 F100, '', 900",
    "SINUMERIK, G96 S120, '', 764",
    "SINUMERIK, G961 S120 F100, '', 764",
    "SINUMERIK, G700 G96 S400, '', 776",
    "SINUMERIK, DIAMOF M4, magazine, 900",
    "FANUC, G91G95, system-b, 900",
    "FANUC, G01G98F100., '', 900",
    "FANUC, G96S120G99, '', 764",
    "FANUC, G20G96S400, '', 776",
    "FANUC, M04, '', 900"
  })
  void boresToSizeAndRestoresEachMode(Dialect dialect, String modes, String option, double rpm)
      throws IOException {
    run(dialect, modes, option);
    assertThat(nc.stops).isEmpty();
    assertBoredAndRestored(modes);
    assertThat(nc.get(CncNode.GAUGED_DIAMETER)).isCloseTo(49.99, within(1e-6));
    assertThat(nc.get(CncNode.RPM)).isCloseTo(rpm, within(1.0));
  }

  @ParameterizedTest
  @CsvSource({
    "SINUMERIK, DIAMOF G91 G961 S120 F100 M4, magazine",
    "FANUC, G91G95G96S120M04, system-b"
  })
  void soDoesAStopForAHandGauge(Dialect dialect, String modes, String option) throws IOException {
    probe = 0;
    run(dialect, modes, option);
    assertThat(nc.stops).hasSize(3);
    assertBoredAndRestored(modes);
  }

  private void assertBoredAndRestored(String modes) {
    assertThat(nc.cutsMm.stream().mapToDouble(mm -> mm).toArray())
        .containsExactly(new double[] {48.84, 49.44, 50.04}, within(1e-6));
    JsonNode before = nc.events("mark").get(0);
    JsonNode after = nc.events("mark").get(1);
    assertThat(nc.events("cut"))
        .allSatisfy(
            cut -> {
              assertThat(cut.get("z_mm").asDouble()).isCloseTo(-40, within(1e-6));
              assertThat(cut.get("feed_mm").asDouble()).isCloseTo(0.1, within(1e-6));
              assertThat(cut.at("/modes/per_rev").asBoolean()).isTrue();
              for (String kept : List.of("/modes/spindle", "/modes/css", "/modes/tool")) {
                assertThat(cut.at(kept)).isEqualTo(before.at(kept));
              }
            });
    assertThat(after.get("modes")).isEqualTo(before.get("modes"));
    assertThat(after.get("z_mm").asDouble()).isCloseTo(modes.contains("G91") ? 5 : 1, within(1e-6));
    assertThat(nc.get(CncNode.TARGET_DIAMETER)).isCloseTo(50, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "SINUMERIK, G41, cancel g41",
    "SINUMERIK, G42, cancel g41",
    "SINUMERIK, G70, use g700",
    "SINUMERIK, G93, under g94",
    "SINUMERIK, M5, stands still",
    "FANUC, G41, cancel g41",
    "FANUC, G42, cancel g41",
    "FANUC, M08, give m3"
  })
  void stopsWithAMessageBeforeItMoves(Dialect dialect, String modes, String message)
      throws IOException {
    run(dialect, modes, "");

    assertThat(nc.stops).isNotEmpty().allMatch(shown -> shown.contains(message));
    JsonNode last = nc.events.get(nc.events.size() - 1);
    assertThat(last.at("/modes/spindle").asInt()).isEqualTo(5);
    assertThat(nc.events)
        .allMatch(event -> event.get("x_mm").asDouble() == 40 && event.get("z_mm").asDouble() == 5);
  }

  @ParameterizedTest
  @EnumSource(names = {"SINUMERIK", "FANUC"})
  void aBlockSearchPassesOverTheCycleAndPostsNothing(Dialect dialect) throws IOException {
    run(dialect, "", "search");

    assertThat(nc.ended).as("%s", nc.stops).isTrue();
    assertThat(nc.events("mark").get(1).get("modes"))
        .isEqualTo(nc.events("mark").get(0).get("modes"));
    assertThat(nc.events("end").get(0).get("variables")).isEmpty();
  }

  private void run(Dialect dialect, String modes, String option) throws IOException {
    nc = new DryRun(dialect, folder).compensating();
    double unitMm = modes.matches("G(20|700?).*") ? 25.4 : 1;
    List<Object> words = new ArrayList<>(List.of(modes));
    Stream.of(48.2, 50.0, 1.0, -40.0, 0.1)
        .forEach(mm -> words.add(String.format(Locale.ROOT, "%.9f", mm / unitMm)));
    words.add(probe);
    Files.writeString(
        folder.resolve("MAIN"), dialect.choose(SINUMERIK, FANUC).formatted(words.toArray()));
    nc.run(
        dialect.choose("MAIN", "O1"),
        () -> {
          nc.wallMm = nc.cutsMm.isEmpty() ? 0 : nc.cutsMm.get(nc.cutsMm.size() - 1) - 0.05;
          nc.answer(1, 0.04);
        },
        option);
  }
}
