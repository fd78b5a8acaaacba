package io.lathewatch.agent.config.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lathewatch.drivers.table.CutRow;
import io.lathewatch.drivers.table.CutTable;
import io.lathewatch.drivers.table.TableOptions;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.MeasuredCut;
import io.lathewatch.mechanics.calibration.Calibration;
import io.lathewatch.mechanics.calibration.HeldOut;
import io.lathewatch.mechanics.calibration.LookupTable;
import io.lathewatch.mechanics.geometry.Tool;
import io.lathewatch.testkit.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShippedCalibrationsTest {
  private static Calibration load(String name) {
    return CalibrationFile.load(name, Path.of(""));
  }

  @Test
  void everyFileIsListedByNameAndCitesItsSource() throws IOException {
    try (Stream<Path> files = Files.list(Checkout.file("config/calibrations"))) {
      assertThat(files.map(file -> file.getFileName().toString().replace(".toml", "")))
          .containsExactlyInAnyOrderElementsOf(CalibrationFile.SHIPPED);
    }
    assertThat(CalibrationFile.SHIPPED)
        .allSatisfy(
            name -> assertThat(load(name).source()).containsAnyOf("Horváth", "NTNU", "Hajdu"));
    assertThat(load("AISI 410")).isEqualTo(load("aisi410"));
  }

  @Test
  void everyRangeHoldsOnlyCutsThatItsToolCanTurn() {
    assertThat(CalibrationFile.SHIPPED)
        .map(ShippedCalibrationsTest::load)
        .allSatisfy(
            one ->
                assertThat(one.range().feedMm().most())
                    .isLessThan(one.tool().largestFeedMm(one.range().apMm().least())));
  }

  @ParameterizedTest
  @CsvSource({
    "c45, horvath-c45, 2", "ko36, horvath-ko36, 2", "as12, horvath-as12, 2",
    "aisi410, ntnu-aisi410-tnmg160404-mf, 2", "aisi410-mm, ntnu-aisi410-tnmg160408-mm, 3",
        "aisi410-round, ntnu-aisi410-rcmt1204m0, 5",
  })
  void agreesWithItsTable(String name, String table, double meanPercent) {
    Calibration calibration = load(name);
    List<CutRow> rows =
        CutTable.read(
            Checkout.file("config/tables/" + table + ".csv"),
            new TableOptions(Map.of(), Map.of(), null, null),
            note -> {});
    List<HeldOut> cuts =
        rows.stream()
            .map(
                row ->
                    new MeasuredCut(
                        row.apMm(), row.feedMm(), new Forces(row.fcN(), row.ffN(), row.fpN())))
            .map(cut -> new HeldOut(cut, calibration.predict(cut.apMm(), cut.feedMm()).forces()))
            .toList();
    assertThat(rows).allMatch(row -> calibration.range().contains(row.apMm(), row.feedMm()));
    assertThat(HeldOut.meanErrorPercent(cuts)).isLessThan(meanPercent);
  }

  /** The paper's coefficients, on an edge so long that the nose does not count. */
  @ParameterizedTest
  @CsvSource({"ti6al4v, 213.72, 106.31", "al7075, 100.6, 109.9", "aisi1045, 291.56, 236.51"})
  void givesThePublishedForcesOnEachMillimetreOfAnOrthogonalCut(
      String name, double fcN, double ffN) {
    Forces forces =
        load(name).material().on(Tool.nosed(0.01, 90, 60)).forces(30, 0.1).times(1.0 / 30);
    assertThat(forces.fcN()).isCloseTo(fcN, withinPercentage(1));
    assertThat(forces.ffN()).isCloseTo(ffN, withinPercentage(1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "c45",
        "ko36",
        "as12",
        "aisi410",
        "aisi410-mm",
        "aisi410-round",
        "ti6al4v",
        "aisi1045",
        "al7075"
      })
  void itsLookupIsWithinHalfAPercentOrHalfANewton(String name) {
    Calibration calibration = load(name);
    LookupTable table = calibration.table();
    Random random = new Random(9);
    for (int i = 0; i < 100; i++) {
      double apMm = calibration.range().apMm().at(random.nextDouble());
      double feedMm = calibration.range().feedMm().at(random.nextDouble());
      Forces exact = calibration.model().forces(apMm, feedMm);
      Forces miss = table.predict(apMm, feedMm).forces().minus(exact);
      for (int axis = 0; axis < 3; axis++) {
        assertThat(Math.abs(miss.component(axis)))
            .as("%s by %s mm", apMm, feedMm)
            .isLessThan(Math.max(0.5, 0.005 * Math.abs(exact.component(axis))));
      }
    }
  }
}
