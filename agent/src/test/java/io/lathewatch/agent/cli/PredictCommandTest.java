package io.lathewatch.agent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PredictCommandTest {
  private static Cli predict(String flags) {
    return Cli.run((Object[]) ("predict " + flags).split(" "));
  }

  private static JsonNode json(String flags) {
    return predict(flags + " --json").json();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "colwell --nose-radius 0.4 --entering-angle 62.5 --nose-angle 55 | 0.720 | 0.694",
        "curved-chip --insert DCMW11T304 --entering-angle 62.5 | 0.762 | 0.595",
      })
  void predictsFromCoefficients(String flags, double ff, double fp) {
    JsonNode cut = json("--set kuc=1000,kvc=2000 --ap 0.8 --feed 0.2 --model " + flags);
    assertThat(cut.get("fc_n").asDouble()).isCloseTo(2 * 159.16, within(0.02));
    assertThat(cut.get("ff_n").asDouble() / 159.16).isCloseTo(ff, within(0.02));
    assertThat(cut.get("fp_n").asDouble() / 159.16).isCloseTo(fp, within(0.02));
    assertThat(cut.get("in_range").asBoolean()).isTrue();
  }

  /** The thesis: 81 N bend its bar by 33.5 µm. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--bar 40x320",
        "--bar 40/0x200 --bar 40x120",
        "--compliance 1,0,0,0,0,0,0,0,0.4139"
      })
  void aBarCutsLessThanWasProgrammed(String bar) {
    JsonNode cut = json("--calibration aisi410 --ap 0.8 --feed 0.1 " + bar);
    assertThat(cut.get("diameter_error_um").asDouble()).isCloseTo(67, within(1.0));
    assertThat(cut.get("real_ap_mm").asDouble()).isCloseTo(0.7665, within(0.0005));
  }

  @Test
  void aBarWithItsSizesSwappedIsWarnedOf() {
    String cut = "--calibration aisi410 --ap 0.8 --feed 0.1 --bar ";
    assertThat(predict(cut + "320x40").err()).containsOnlyOnce("Give the diameter first");
    assertThat(predict(cut + "40x320").err()).isEmpty();
  }

  @Test
  void aSweepPrintsCsvAndFlagsWhatIsOutOfRange() {
    Cli run = predict("--calibration c45 --ap 0.3:0.9:3 --feed 0.05:0.1:2");
    List<String> lines = run.out().lines().toList();
    assertThat(lines).hasSize(7);
    assertThat(lines.get(0)).startsWith("ap_mm,feed_mm,fc_n,ff_n,fp_n");
    assertThat(lines.get(4)).startsWith("0.6,0.1,").endsWith(",true");
    assertThat(lines.get(5)).startsWith("0.9,0.05,").endsWith(",false");
    assertThat(run.err()).contains("2 of 6 points", "outside the calibrated range");
  }

  @Test
  void theEntryRisesToTheSteadyForce() {
    List<Double> rise =
        json("--calibration c45 --ap 0.5 --feed 0.1 --entry 0:0.6:4").findValues("fc_n").stream()
            .map(JsonNode::asDouble)
            .toList();
    assertThat(rise).hasSize(4).isSorted().startsWith(0.0);
    assertThat(rise.get(3))
        .isCloseTo(
            json("--calibration c45 --ap 0.5 --feed 0.1").get("fc_n").asDouble(), within(0.001));
  }

  @Test
  void aThreadingPassCutsTheBandBetweenTwoGrooves() {
    JsonNode pass =
        json(
            "--model young --set kuc=700,kvc=2000 --thread-flanks 30,30 --nose-radius 0.1 --ap 0.4 --infeed 0.1");
    assertThat(pass.get("fc_n").asDouble())
        .isCloseTo(2000 * (0.25 - 0.16) / Math.sqrt(3), within(0.01));
    assertThat(json("--calibration aisi1045 --ap 0.4 --infeed 0.1").get("in_range").asBoolean())
        .isTrue();
    assertThat(
            json("--calibration aisi410-round --ap 0.4 --infeed 0.24").get("warnings").toString())
        .contains("made in turning");
  }

  @Test
  void drillingWarnsOfItsThrust() {
    JsonNode load =
        json(
            "--model restricted-flow --set ka=1000,mu=0.4,kuf=0,iuf=0 --drill 10 --point-angle 180 --lip-rake 0 --web 0 --feed 0.2");
    assertThat(load.get("torque_nm").asDouble())
        .isCloseTo(1000 * 0.2 * 100 / 8 / 1000, within(0.001));
    assertThat(load.get("warnings").toString()).contains("four times");
  }

  @Test
  void anotherToolGetsTheMaterialsCoefficientsAndAFlag() {
    JsonNode cut =
        json("--calibration al7075 --insert CNMG120408 --entering-angle 90 --ap 1 --feed 0.1");
    assertThat(cut.get("fc_n").asDouble()).isCloseTo(856 * 0.1 + 15 * 1.507, within(0.2));
    assertThat(cut.get("in_range").asBoolean()).isFalse();
  }

  @Test
  void aBlunterEdgePloughsAtTheSameFeed() {
    String cut = "--calibration c45 --ap 0.5 --feed 0.03";
    assertThat(json(cut).get("warnings")).isEmpty();
    JsonNode blunt = json(cut + " --edge-radius-um 80");
    assertThat(blunt.get("warnings").toString()).contains("plough");
    assertThat(blunt.get("fc_n")).isEqualTo(json(cut).get("fc_n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--ap 1 --feed 0.1 | Give either --calibration",
        "--calibration c45 --ap 1 | --feed MM is missing",
        "--calibration c45 --ap -1 --feed 0.1 | depth of cut must be",
        "--calibration c45 --ap NaN --feed 0.1 | depth of cut must be",
        "--calibration c45 --ap 0,5 --feed 0.1 | a number such as 0.5",
        "--calibration c45 --ap 0.1:1:100 --feed 0.1:1:100 | more than 2500 points",
        "--calibration c45 --ap 1 --feed 0.1 --bar 40 | such as 40x320",
        "--calibration c45 --drill 8 --feed 0.1 | --model restricted-flow",
        "--model young --set kuc=1,kvc=1 --ap 1 --feed 0.1 | The tool is not described",
        "--model young --set kuc=1,kvc=1 --ap 1 --feed 0.1 --insert TNMG160404 | --entering-angle",
        "--model young --set kuc=1,kvc=1 --ap 1 --feed 0.1 --nose-radius 6 --entering-angle 90 --nose-angle 0 | --round-radius",
        "--model young --set kuc=1,kvc=1 --ap 0.1 --feed 5 --round-radius 6 | above the largest feed",
      })
  void badInputExitsWith2AndSaysWhy(String flags, String words) {
    Cli run = predict(flags);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(words).doesNotContain("Exception");
    assertThat(run.out()).isEmpty();
  }
}
