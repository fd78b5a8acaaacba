package io.lathewatch.agent.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.agent.cli.Cli;
import io.lathewatch.agent.event.Alarm;
import io.lathewatch.agent.event.AlarmKind;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.Json;
import io.lathewatch.agent.event.Level;
import io.lathewatch.agent.signal.stream.ToolAxes;
import io.lathewatch.mechanics.ForcePredictor;
import io.lathewatch.mechanics.Prediction;
import io.lathewatch.testkit.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class RadialToolsTest {
  private static final int SEEDS = Integer.getInteger("seeds", 2);
  private static final String STEEL = "material = 'P'";
  private static final String GROOVING = "operation = 'grooving'\nwidth_mm = 3\n";

  @TempDir Path folder;

  /** The default wear law is 550 MPa; the lathe's edges press with 0.75 to 1.25 times that. */
  @ParameterizedTest
  @EnumSource(RadialLathe.Work.class)
  void aSharpEdgeRaisesNothingAndAWornOneAlarms(RadialLathe.Work work) throws IOException {
    for (int seed = 2; seed < 2 + SEEDS; seed++) {
      RadialLathe lathe = new RadialLathe(folder, work, STEEL, seed);
      lathe.partAirS = seed % 2 == 0 ? 4 : 1;
      for (int part = 0; part < 5; part++) {
        lathe.part();
      }
      assertThat(lathe.alarms).as("seed " + seed).isEmpty();
      assertThat(lathe.edge().vbUm()).isLessThan(50);
      wearOut(lathe);
      assertThat(lathe.vbUm).as("seed " + seed).isBetween(240.0, 450.0);
    }
  }

  private static void wearOut(RadialLathe lathe) {
    lathe.wearUmS = 3;
    while (lathe.vbUm < 600 && lathe.edge().state() != Level.ALARM) {
      lathe.part();
    }
    assertThat(lathe.alarms).extracting(Alarm::kind).containsOnly(AlarmKind.WEAR);
  }

  @Test
  void withNoMaterialThereIsATrendAndNoVb() throws IOException {
    RadialLathe lathe = new RadialLathe(folder, RadialLathe.Work.PECKING, "", 3);
    for (int part = 0; part < 8; part++) {
      lathe.part();
    }
    assertThat(lathe.alarms).isEmpty();
    wearOut(lathe);
    assertThat(lathe.edge().basis()).isEqualTo("trend");
    assertThat(lathe.edge().vbUm()).isNull();
  }

  @ParameterizedTest
  @EnumSource(
      value = RadialLathe.Work.class,
      names = {"FACING", "PARTING"})
  void aFractureIsCaughtThoughTheEndOfThePartIsNone(RadialLathe.Work work) throws IOException {
    for (RadialLathe.Fracture fracture : RadialLathe.Fracture.values()) {
      RadialLathe lathe = new RadialLathe(folder, work, "", fracture.ordinal());
      lathe.fracture = fracture;
      lathe.part();
      assertThat(lathe.alarms.stream().anyMatch(alarm -> alarm.kind() == AlarmKind.BREAKAGE))
          .as(fracture.name())
          .isEqualTo(fracture != RadialLathe.Fracture.NONE);
    }
  }

  @Test
  void theRadialForceIsFfAndANarrowPlungeGetsNoPrediction() throws IOException {
    RadialLathe lathe = new RadialLathe(folder, RadialLathe.Work.WIDENING, STEEL, 0);
    lathe.part();
    Event.CutMeasured full = lathe.cuts.get(0);
    assertThat(Math.abs(full.measured().ffN())).isGreaterThan(300);
    assertThat(full.measured().fpN()).isCloseTo(0, within(2.0));
    assertThat(full.apMm() + " " + full.apSource()).isEqualTo("3.0 width");
    assertThat(lathe.cuts)
        .extracting(cut -> cut.predicted() != null)
        .containsExactly(true, false, false, false);
  }

  @Test
  void aToolsOwnAxesAreNotSwapped() throws IOException {
    String keys = "operation = 'facing'\nfc = 'Fy'\nff = 'Fz'\nfp = 'Fx'";
    assertThat(RadialLathe.machine(folder, keys).tools().get(0).signal().axes())
        .isEqualTo(ToolAxes.AS_SENSOR);
  }

  /** Kienzle's closed form, with the handbook's 1500 N/mm² and 0.22 for C45. */
  @ParameterizedTest
  @CsvSource({"3, 0.1", "2, 0.05", "6, 0.25"})
  void aGrooveTakesKienzlesForceAndNoFp(double widthMm, double feedMm) throws IOException {
    JsonNode point =
        Json.MAPPER.readTree(
            Cli.run(
                    "predict",
                    "--material",
                    "C45",
                    "--grooving",
                    "--ap",
                    widthMm,
                    "--feed",
                    feedMm,
                    "--json")
                .out());
    assertThat(point.path("fc_n").asDouble())
        .isCloseTo(1500 * widthMm * Math.pow(feedMm, 0.78), withinPercentage(2));
    assertThat(point.path("fp_n").isNull()).isTrue();
  }

  /** Klippel's orthogonal tests are for 1 mm of width. */
  @Test
  void titaniumByNameCoversRealOrthogonalCuts() throws IOException {
    List<String> rows =
        Files.readAllLines(Checkout.measured("speed/klippel-ti6al4v-orthogonal.csv"));
    ForcePredictor model =
        Objects.requireNonNull(
            RadialLathe.machine(folder, GROOVING + "material = 'Ti6Al4V'")
                .setup()
                .tools()
                .get(0)
                .model());
    int covered = 0;
    for (String row : rows.subList(1, rows.size())) {
      double[] cut =
          Stream.of(row.split(",", -1)).skip(2).limit(4).mapToDouble(Double::parseDouble).toArray();
      Prediction sharp = model.atSpeed(cut[1]).predict(3, cut[0]);
      boolean fc = Math.abs(3 * cut[2] - sharp.forces().fcN()) < 2 * sharp.sigma().fcN();
      boolean ff = Math.abs(3 * cut[3] - sharp.forces().ffN()) < 2 * sharp.sigma().ffN();
      covered += fc && ff ? 1 : 0;
    }
    assertThat(covered).isGreaterThan(9 * (rows.size() - 1) / 10);
  }

  @Test
  void aFirstPartIsReplayedIntoACalibrationThatServesTheTool() throws IOException {
    StringBuilder csv = new StringBuilder("time [s],Fy [N],Fz [N],Fx [N]\n");
    Random noise = new Random(1);
    for (int ms = 0; ms < 7000; ms++) {
      double chip =
          ms < 4500
              ? Math.max(0, Math.min(1, (ms - 2000) / 60.0)) * (1 + 0.02 * noise.nextGaussian())
              : 0;
      csv.append(
          String.format(
              Locale.ROOT,
              "%.3f,%.1f,%.1f,%.1f%n",
              ms / 1e3,
              800 * chip + noise.nextGaussian(),
              noise.nextGaussian(),
              500 * chip + noise.nextGaussian()));
    }
    Path recording = Files.writeString(folder.resolve("part.csv"), csv);
    Path table = folder.resolve("cuts.csv");
    Path config = folder.resolve("lathe.toml");
    RadialLathe.machine(folder, GROOVING);
    Cli first =
        Cli.run(
            "replay", recording, "--config", config, "--ap", 3, "--feed", 0.1, "--table", table);
    assertThat(first.out()).as(first.err()).doesNotContain("breakage");
    Cli fit =
        Cli.run(
            "calibrate",
            table,
            "--material",
            "C45",
            "--grooving",
            "--out",
            folder.resolve("groove.toml"));
    assertThat(fit.exit()).as(fit.err()).isZero();

    RadialLathe.machine(folder, GROOVING + "calibration = 'groove.toml'");
    JsonNode cut =
        Json.MAPPER
            .readTree(
                Cli.run("replay", recording, "--config", config, "--feed", 0.1, "--json").out())
            .at("/cuts/0");
    assertThat(cut.path("vb_um").asDouble(99)).as(cut.toString()).isLessThan(20);
    assertThat(cut.at("/predicted/ff_n").asDouble())
        .as(cut.toString())
        .isCloseTo(500, withinPercentage(5));
    assertThat(Cli.run("check", config).out()).contains("grooving, 3.00 mm wide");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      operation = 'grooving'                                        | width_mm
      width_mm = 3                                                  | Add operation
      operation = 'threading'                                       | "parting"
      operation = 'parting' & width_mm = 3 & insert = 'CNMG120408'  | Give only its width_mm
      operation = 'facing' & [tool.compensation]                    | wear and breakage only
      operation = 'facing' & material = 'C45'                       | needs the tool's shape
      """)
  void keysThatDoNotGoWithTheOperationAreNamed(String keys, String words) {
    assertThatThrownBy(() -> RadialLathe.machine(folder, keys.replace(" & ", "\n")))
        .hasMessageContaining(words);
  }
}
