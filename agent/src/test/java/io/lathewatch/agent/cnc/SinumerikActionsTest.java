package io.lathewatch.agent.cnc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.drivers.cnc.CncNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Form and steering in the SINUMERIK programs, in an interpreter of our own. */
class SinumerikActionsTest {
  private static final double[] FORM_MM = {0, 0.012, 0.02, 0.008, -0.01, -0.024, -0.02, 0, 0.016};

  /** 24 + 60 + 32 - 50 - 144 - 140 + 144. */
  private static final double WEIGHTED_SUM = -74;

  @TempDir Path folder;
  private DryRun nc;
  private final Set<List<Double>> spans = new LinkedHashSet<>();

  @Test
  void cutsItsCopyOfTheFormAsEightMoves() throws IOException {
    formed("0.03, 0.005").compensating().run("BORE", () -> answer(0.04, 0));

    assertThat(nc.ended).as("%s", nc.stops).isTrue();
    assertThat(spans).containsExactly(List.of(1.0, 1.0, -39.0), List.of(0.0, 0.0, 0.0));
    assertThat(nc.sections).hasSize(8).containsOnly(1.0);
    for (int move = 1; move <= 8; move++) {
      assertThat(nc.cutsMm.get(move - 1)).isCloseTo(50.04 + FORM_MM[move], within(1e-9));
      assertThat(nc.events("cut").get(move - 1).get("z_mm").asDouble()).isEqualTo(1 - 5 * move);
    }
    JsonNode end = nc.events("end").get(0);
    JsonNode backedOff = nc.events.get(nc.events.indexOf(nc.events("cut").get(7)) + 1);
    assertThat(backedOff.get("x_mm").asDouble()).isCloseTo(50.04 - 0.024 - 0.5, within(1e-9));
    assertThat(end.at("/modes/path").asInt()).as("G60 is back").isOne();
  }

  @Test
  void cutsNoFormWhileItOnlyAdvises() throws IOException {
    formed("0.03, 0.005").run("BORE", () -> answer(0.04, 0));
    assertThat(nc.cutsMm).hasSize(8).containsOnly(50.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      0.03, 0.005  | 0.04 | -1    | no whole form
      0.03, 0.005  | 0.04 | 0.012 | no whole form
      0.023, 0.005 | 0.04 | 0     | beyond the limits
      0.03, 0.0039 | 0.04 | 0     | beyond the limits
      0.03, 0.005  | 0.49 | 0     | beyond the limits
      """)
  void stopsOnAFormThatIsStaleTornOrBeyondALimit(
      String limits, double offset, double checkError, String message) throws IOException {
    formed(limits).compensating().run("BORE", () -> answer(offset, checkError));
    assertThat(nc.cutsMm).isEmpty();
    assertThat(nc.stops).isNotEmpty().allMatch(shown -> shown.contains(message));
    assertThat(nc.get(CncNode.ACKNOWLEDGED)).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "5, 1.25, 1.0625, 125, 106.25",
    "5, 9, 0, 150, 90",
    "1, 0, 9, 50, 100",
    "4, 9, 9, 100, 110"
  })
  void steersWithinBoundsWhilePermittedAndLeased(
      int permits, double feed, double spindle, double feedPercent, double spindlePercent)
      throws IOException {
    nc = new DryRun(DryRun.Dialect.SINUMERIK, folder);
    Files.writeString(
        folder.resolve("CALLER.MPF"),
        """
        EXTERN LW_STEER(INT)
        G4 F0.1
        LW_STEER(7)
        LW_STEER(%d)
        G4 F0.1
        G4 F0.1
        G4 F0.3
        G4 F0.1
        LW_STEER(0)
        G4 F0.1
        M30
        """
            .formatted(permits));
    nc.run(
        "CALLER",
        () -> {
          nc.set(CncNode.FEED_SHARE, feed);
          nc.set(CncNode.SPINDLE_SHARE, spindle);
          if (nc.events.size() != 3) {
            nc.set(CncNode.LEASE, nc.events.size());
          }
        });

    List<Double> safe = List.of(100.0, 100.0);
    List<Double> steered = List.of(feedPercent, spindlePercent);
    assertThat(nc.events("dwell"))
        .map(
            now ->
                List.of(
                    now.at("/modes/feed_percent").asDouble(),
                    now.at("/modes/spindle_percent").asDouble()))
        .containsExactly(safe, safe, steered, safe, steered, safe);
  }

  @Test
  void theRoughingExamplePermitsAFasterFeedInAirOnlyBeforeTheStock() throws IOException {
    nc = new DryRun(DryRun.Dialect.SINUMERIK, folder);
    nc.run("ROUGH", () -> {});
    assertThat(nc.events("cut"))
        .map(cut -> cut.at("/variables/79").asInt())
        .containsExactly(7, 5, 0);
    assertThat(nc.sections).containsExactly(0.0, 1.0, 0.0);
  }

  private DryRun formed(String limits) throws IOException {
    nc = new DryRun(DryRun.Dialect.SINUMERIK, folder);
    Path bore = folder.resolve("BORE.MPF");
    Files.writeString(
        bore,
        Files.readString(bore)
            .replace("LW_CYCLE", "LW_FORM_CYCLE")
            .replace("INT, INT)", "INT, INT, REAL, REAL)"));
    return nc.edit("3, 1, -40, 0.1, 900, 0, 9)", "1, 1, -39, 0.1, 900, 0, 9, " + limits + ")");
  }

  /** Once the answer is taken, its table is overwritten, as by a late write. */
  private void answer(double offset, double checkError) {
    boolean open = nc.answer(1, offset);
    if (open) {
      spans.add(Stream.of(CncNode.PASS, CncNode.Z_START, CncNode.Z_END).map(nc::get).toList());
    }
    for (int point = 0; point < FORM_MM.length; point++) {
      nc.set(CncNode.valueOf("FORM_" + (point + 1)), open ? FORM_MM[point] : 5);
    }
    nc.set(CncNode.FORM_CHECK, nc.get(CncNode.REQUEST) + WEIGHTED_SUM + checkError);
  }
}
