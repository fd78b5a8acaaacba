package io.lathewatch.mechanics.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lathewatch.mechanics.Specs;
import io.lathewatch.mechanics.geometry.Tool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The figures of Storch and Zawada-Tomkiewicz, for an edge radius of 40 µm. */
class EdgeRoundingTest {
  @ParameterizedTest
  @CsvSource({"60.1, 20.1", "81.1, 33.8"})
  void theMinimumChipThicknessFollowsTheCriticalAngle(double criticalDeg, double thicknessUm) {
    assertThat(1000 * withCritical(criticalDeg).minChipThicknessMm())
        .isCloseTo(thicknessUm, within(0.05));
  }

  @Test
  void theUnstableLayerIs24MicrometresNear74Degrees() {
    assertThat(1000 * withCritical(74).unstableLayerMm()).isCloseTo(24, within(0.5));
  }

  @Test
  void theUnitForcesAreEqualAtOneEndOfThatLayerAndTangentialIsZeroAtTheOther() {
    EdgeRounding edge = withCritical(74);
    assertThat(edge.unitTangential(Math.toRadians(74))).isCloseTo(0, within(1e-9));
    assertThat(edge.unitTangential(Math.toRadians(29)))
        .isCloseTo(edge.unitNormal(Math.toRadians(29)), within(1e-9));
    assertThat(edge.unitTangential(0)).isEqualTo(1000);
  }

  @Test
  void aModelsSlopesGiveTheCriticalAngle() {
    Tool tool = Tool.nosed(0.01, 90, 60);
    EdgeRounding edge = EdgeRounding.of(tool, Specs.of("colwell", Specs.AL7075).on(tool), 20, 0.1);
    assertThat(edge.criticalAngleRad()).isCloseTo(Math.atan(856.0 / 229), within(0.005));
  }

  @Test
  void aThinChipWarnsWhetherTheFeedOrTheDepthMakesItThin() {
    Tool tool = Tool.nosed(0.8, 90, 60);
    EdgeRounding edge = withCritical(60.1);
    assertThat(edge.ploughingWarning(tool.chip(2, 0.021))).isEmpty();
    assertThat(edge.ploughingWarning(tool.chip(2, 0.019)).orElseThrow())
        .contains("19.0 µm", "20.1 µm", "plough");
    assertThat(edge.ploughingWarning(tool.chip(0.015, 0.1))).isPresent();
  }

  private static EdgeRounding withCritical(double degrees) {
    return new EdgeRounding(0.04, 1000, 1000 / Math.tan(Math.toRadians(degrees)));
  }
}
