package io.lathewatch.mechanics.wear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lathewatch.mechanics.MechanicsException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeWearTest {
  /** 0.5 N/mm for each µm, and fresh edges within ±20 N/mm. */
  private static final WearLaw LAW = new WearLaw(500, 1, 10, 0.3, false);

  @ParameterizedTest
  @ValueSource(doubles = {-20, 0, 20})
  void anOffsetWithinTheScatterOfFreshEdgesIsNotWear(double offsetNPerMm) {
    EdgeWear fresh = cut(EdgeWear.NEW, offsetNPerMm);

    assertThat(fresh.vbUm(LAW)).isCloseTo(0, within(0.1));
    assertThat(cut(fresh, offsetNPerMm + 100).vbUm(LAW)).isCloseTo(200, within(0.1));
  }

  @Test
  void anEdgeThatComesWornIsNotLearnedAsNew() {
    assertThat(cut(EdgeWear.NEW, 75).vbUm(LAW)).isCloseTo(150, within(0.1));
  }

  @Test
  void wearInTheFirstSecondsHardlyEntersTheBaseline() {
    EdgeWear wear = EdgeWear.NEW;
    for (int second = 0; second < 5; second++) {
      wear = wear.after(new LandLoad(10.0 * second, 5, 1, 1), 1, LAW);
    }

    assertThat(cut(wear, 100).vbUm(LAW)).isCloseTo(200, within(15.0));
  }

  @Test
  void aSpringPassHardlyMovesTheEstimate() {
    EdgeWear worn = cut(cut(EdgeWear.NEW, 0), 100);

    assertThat(worn.after(new LandLoad(0, 300, 0.01, 1), 8, LAW).vbUm(LAW))
        .isCloseTo(200, within(5.0));
  }

  @Test
  void aMeasuredVbCorrectsThePressureForThisEdgeAndTheNext() {
    EdgeWear corrected = cut(cut(EdgeWear.NEW, 0), 100).correctedTo(125, LAW);

    assertThat(corrected.vbUm(LAW)).isCloseTo(125, within(0.1));
    assertThat(cut(corrected, 200).vbUm(LAW)).isCloseTo(250, within(0.1));
    assertThat(cut(cut(corrected.nextEdge(LAW), 0), 200).vbUm(LAW)).isCloseTo(250, within(0.1));
  }

  @Test
  void oneEdgeDoesNotOverruleAFittedLawForTheNext() {
    WearLaw fitted = new WearLaw(500, 1, 10, 0.2, true);

    assertThat(cut(cut(EdgeWear.NEW, 0), 100).correctedTo(125, fitted).nextEdge(fitted))
        .isEqualTo(EdgeWear.NEW);
  }

  @Test
  void aSlightMeasuredVbMovesTheBaselineAndNotThePressure() {
    EdgeWear corrected = cut(cut(EdgeWear.NEW, 0), 5).correctedTo(50, LAW);

    assertThat(corrected.vbUm(LAW)).isCloseTo(50, within(0.1));
    assertThat(cut(corrected, 105).vbUm(LAW)).isCloseTo(250, within(0.1));
  }

  @Test
  void aVbMeasuredBeforeTheFirstCutIsKept() {
    assertThat(cut(EdgeWear.NEW.correctedTo(40, LAW), 15).vbUm(LAW)).isCloseTo(40, within(0.1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 0.25, 1500, 2500, Double.NaN})
  void anImplausibleVbIsRefused(double vbUm) {
    EdgeWear worn = cut(cut(EdgeWear.NEW, 0), 100);

    assertThatThrownBy(() -> worn.correctedTo(vbUm, LAW)).isInstanceOf(MechanicsException.class);
  }

  private static EdgeWear cut(EdgeWear wear, double loadNPerMm) {
    return wear.after(new LandLoad(loadNPerMm, 5, 1, 1), 10, LAW);
  }
}
