package io.lathewatch.mechanics.deflection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.model.ForceModel;
import java.util.List;
import org.junit.jupiter.api.Test;

class DeflectionTest {
  private static final Compliance THESIS_BAR = Compliance.ofBar(40, 320, 210);
  private static final ForceModel LINEAR =
      (ap, feed) -> new Forces(300 * ap, 200 * ap, 20 + 100 * ap);

  @Test
  void theBarOfTheThesisGivesWayAsItSays() {
    assertThat(THESIS_BAR.radialUmPerN()).isCloseTo(0.4139, within(5e-5));
    assertThat(1000 * THESIS_BAR.radialDeflectionMm(new Forces(300, 200, 81)))
        .isCloseTo(33.5, within(0.05));
  }

  @Test
  void aBoreOfHalfTheDiameterCostsASixteenthOfTheStiffness() {
    assertThat(Compliance.ofBar(List.of(new BarStep(320, 40, 20, 210))).radialUmPerN())
        .isCloseTo(0.4139 * 16 / 15, within(1e-4));
  }

  @Test
  void anOuterHalfOfHalfTheDiameterGivesWay23EighthsAsFar() {
    Compliance stepped =
        Compliance.ofBar(List.of(new BarStep(160, 40, 0, 210), new BarStep(160, 20, 0, 210)));
    assertThat(stepped.radialUmPerN()).isCloseTo(0.4139 * (7 + 16) / 8, within(2e-4));
  }

  @Test
  void aLinearForceThroughAFullMatrixHasAClosedForm() {
    DeflectedCut cut = DeflectedCut.solve(LINEAR, radialRow(0.2, -0.1, 0.5), 1, 0.1);
    assertThat(cut.apMm()).isCloseTo((1 - 0.01) / (1 + 0.06 - 0.02 + 0.05), within(1e-8));
    assertThat(cut.apMm() + cut.deflectionMm()).isCloseTo(1, within(1e-8));
    assertThat(cut.iterations()).isLessThanOrEqualTo(3);
  }

  @Test
  void aSoftBarConvergesWhereRepeatedSubstitutionWouldNot() {
    DeflectedCut cut =
        DeflectedCut.solve(
            (ap, feed) -> new Forces(0, 0, 100 * Math.sqrt(ap)), radialRow(0, 0, 15), 0.25, 0.1);
    assertThat(cut.apMm()).isCloseTo(Math.pow((Math.sqrt(2.25 + 1) - 1.5) / 2, 2), within(1e-7));
  }

  @Test
  void aNegativeFpPullsTheToolDeeper() {
    DeflectedCut cut =
        DeflectedCut.solve((ap, feed) -> new Forces(0, 0, -100 * ap), radialRow(0, 0, 1), 0.9, 0.1);
    assertThat(cut.apMm()).isCloseTo(1, within(1e-7));
  }

  @Test
  void aCutWithNoEquilibriumIsRefused() {
    assertThatThrownBy(() -> DeflectedCut.solve(LINEAR, THESIS_BAR, 0.005, 0.1))
        .hasMessageContaining("pushed right out");
    assertThatThrownBy(() -> DeflectedCut.solve(LINEAR, radialRow(-10, 0, 0), 1, 0.1))
        .hasMessageContaining("without limit");
  }

  @Test
  void impossibleBarsAreRefused() {
    assertThatThrownBy(() -> new BarStep(320, 40, 40, 210)).hasMessageContaining("bore");
    assertThatThrownBy(() -> new Compliance(List.of(List.of(1.0))))
        .hasMessageContaining("3 rows of 3");
    assertThatThrownBy(() -> radialRow(0, 0, -1)).hasMessageContaining("diagonal");
  }

  private static Compliance radialRow(double byFc, double byFf, double byFp) {
    return new Compliance(
        List.of(List.of(1.0, 0.0, byFc), List.of(0.0, 1.0, byFf), List.of(byFc, byFf, byFp)));
  }
}
