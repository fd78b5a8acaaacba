package io.lathewatch.mechanics.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.Specs;
import io.lathewatch.mechanics.Tables;
import io.lathewatch.mechanics.geometry.Tool;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PowerLawTest {
  /** Horváth and Lukács, tables 4 and 5. */
  private static final Map<String, String> PUBLISHED =
      Map.of(
          "horvath-c45",
              "kc=2513,qc=-0.408,yc=0.094,kf=1556,qf=-0.764,yf=0.591,kp=858,qp=-0.557,yp=-1.121",
          "horvath-ko36",
              "kc=2928,qc=-0.390,yc=0.260,kf=2127,qf=-0.820,yf=1.155,kp=633,qp=-0.810,yp=-1.370",
          "horvath-as12",
              "kc=650,qc=-0.259,yc=0.125,kf=168,qf=-0.635,yf=0.751,kp=61,qp=-0.442,yp=-1.542");

  @ParameterizedTest
  @CsvSource({"90, 2, 0.2", "45, 2.828427, 0.1414214"})
  void kienzleUsesTheWidthAndThicknessOfTheChip(double enteringDeg, double b, double h) {
    Forces forces =
        Specs.of("kienzle", "kc11=1500,mc=0.25,kf11=400,mf=0.6,kp11=250,mp=0.5")
            .on(Tool.nosed(0.8, enteringDeg, 80))
            .forces(2, 0.2);
    assertThat(forces.fcN()).isCloseTo(1500 * b * Math.pow(h, 0.75), withinPercentage(1e-4));
    assertThat(forces.ffN()).isCloseTo(400 * b * Math.pow(h, 0.4), withinPercentage(1e-4));
    assertThat(forces.fpN()).isCloseTo(250 * b * Math.sqrt(h), withinPercentage(1e-4));
  }

  @Test
  void anEnteringAngleOf93GivesThePapersTable1() {
    assertThat(Tables.rows("horvath-geometry"))
        .hasSize(21)
        .allSatisfy(
            row -> {
              EquivalentChip chip = EquivalentChip.fineTurning(Tables.HORVATH, row[0], row[1]);
              assertThat(chip.widthMm()).isCloseTo(row[2], within(0.0005));
              assertThat(chip.thicknessMm()).isCloseTo(row[3], within(0.0005));
            });
  }

  @Test
  void aVeryShallowCutUsesTheTrueArc() {
    double arc = 0.4 * (Math.acos(1 - 0.002 / 0.4) + Math.asin(0.01 / 0.8));
    assertThat(EquivalentChip.fineTurning(Tables.HORVATH, 0.002, 0.01).widthMm())
        .isCloseTo(arc, withinPercentage(0.5));
  }

  @Test
  void thePublishedConstantsMissTheMeasurementsAsAnIndependentCalculationFound() {
    List<DoubleSummaryStatistics> errors =
        PUBLISHED.keySet().stream()
            .flatMap(table -> IntStream.range(0, 3).mapToObj(axis -> errors(table, axis)))
            .toList();
    DoubleSummaryStatistics means =
        errors.stream().mapToDouble(DoubleSummaryStatistics::getAverage).summaryStatistics();
    assertThat(means.getMin()).isCloseTo(2.5, within(0.05));
    assertThat(means.getMax()).isCloseTo(6.0, within(0.05));
    assertThat(errors("horvath-ko36", 1).getMax()).isCloseTo(10.8, within(0.05));
    assertThat(errors).allMatch(one -> one.getMax() < 10.85);
  }

  private static DoubleSummaryStatistics errors(String table, int axis) {
    ForceModel model = Specs.of("fine-turning", PUBLISHED.get(table)).on(Tables.HORVATH);
    return Tables.cuts(table).stream()
        .mapToDouble(
            cut ->
                100
                    * Math.abs(
                        model.forces(cut.apMm(), cut.feedMm()).component(axis)
                                / cut.forces().component(axis)
                            - 1))
        .summaryStatistics();
  }
}
