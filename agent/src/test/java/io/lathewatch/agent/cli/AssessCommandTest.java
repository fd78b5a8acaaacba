package io.lathewatch.agent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.simulator.physics.Load;
import io.lathewatch.simulator.physics.TableForces;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tables are simulated: the insert of the shipped calibration, at 0.3 and 1 mm by turns. */
class AssessCommandTest {
  private static final TableForces INSERT = TableForces.finishingInsert();

  @TempDir private Path folder;

  @Test
  void wearIsFollowedThroughDeepAndShallowCutsAndANewEdgeStartsAfresh() throws IOException {
    Path table = table(rows("a", 0, 0, 0, 100, 100, 250, 250, 350, 350) + rows("b", 0));
    JsonNode result = Cli.run("assess", table, "--calibration", "aisi410", "--json").json();

    assertThat(result.get("rows").findValuesAsText("state"))
        .containsExactly("ok", "ok", "ok", "ok", "ok", "warn", "warn", "alarm", "alarm", "ok");
    assertThat(result.at("/rows/6/vb_um").asDouble()).isCloseTo(250, within(30.0));
    assertThat(result.at("/score/mean_error_um").asDouble()).isBetween(0.1, 20.0);
    assertThat(result.get("basis").asText()).isEqualTo("uncalibrated");
    assertThat(result.get("alarms").findValuesAsText("row")).containsExactly("8");
  }

  @Test
  void theLimitMovesBothLevelsAndAnAlarmStaysWithItsEdge() throws IOException {
    Path table = table(rows("a", 0, 160, 160, 240) + rows("b", 0) + rows("a", 0, 0));
    JsonNode result =
        Cli.run(
                "assess",
                table,
                "--calibration",
                "aisi410",
                "--vb-limit-um",
                200,
                "--row-seconds",
                30,
                "--json")
            .json();

    assertThat(result.get("rows").findValuesAsText("state"))
        .containsExactly("ok", "warn", "warn", "alarm", "ok", "alarm", "alarm");
  }

  @Test
  void withoutACalibrationThereIsATrendAndNoVb() throws IOException {
    Cli run = Cli.run("assess", table(rows("a", 0, 0, 300)), "--row-seconds", 30);

    assertThat(run.out()).contains("Alarm at row 3, edge a", "only a trend", "there is no VB");
  }

  @Test
  void theReferenceCheckEndsASeriesLongBeforeTheLimit() throws IOException {
    Path table = table(rows("a", 0, 0, 5, 5, 40));
    JsonNode result = Cli.run("assess", table, "--reference-check", "--json").json();

    assertThat(result.get("alarms").findValuesAsText("row")).containsExactly("5");
  }

  @Test
  void anEdgeNameStaysTextInThePlot() throws IOException {
    Path page = folder.resolve("wear.html");
    Cli run =
        Cli.run("assess", table(rows("<b>1", 0, 400)), "--calibration", "aisi410", "--plot", page);

    assertThat(run.exit()).isZero();
    assertThat(page)
        .content(StandardCharsets.UTF_8)
        .contains("Edge &lt;b&gt;1", "<svg")
        .doesNotContain("<b>");
  }

  @Test
  void thePlotNeverReplacesTheTable() throws IOException {
    Path table = table(rows("a", 0));

    assertThat(Cli.run("assess", table, "--plot", table).exit()).isEqualTo(2);
    assertThat(table).content().startsWith("edge,");
  }

  @ParameterizedTest
  @CsvSource({
    "--vb-limit-um,0.3,from 20 to 2000 µm",
    "--vb-limit-um,NaN,from 20 to 2000 µm",
    "--vb-warn-um,400,from 10 to 300 µm",
    "--row-seconds,0,--row-seconds is 0",
    "--calibration,absent.toml,absent.toml"
  })
  void aBadFlagIsNamed(String flag, String value, String message) throws IOException {
    Cli run = Cli.run("assess", table(rows("a", 0)), flag, value, "--json");

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(run.out()).isEmpty();
  }

  private Path table(String rows) throws IOException {
    return Files.writeString(
        folder.resolve("life.csv"), "edge,ap_mm,feed_mm,fc_n,ff_n,fp_n,vb_um\n" + rows);
  }

  private static String rows(String edge, double... vbUm) {
    StringBuilder rows = new StringBuilder();
    for (int i = 0; i < vbUm.length; i++) {
      double apMm = i % 2 == 0 ? 0.3 : 1;
      Load load = INSERT.at(apMm, 0.1, 1, vbUm[i]);
      rows.append(
          "%s,%s,0.1,%s,%s,%s,%s\n"
              .formatted(edge, apMm, load.fcN(), load.ffN(), load.fpN(), vbUm[i]));
    }
    return rows.toString();
  }
}
