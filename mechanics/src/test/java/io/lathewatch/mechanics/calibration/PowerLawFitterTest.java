package io.lathewatch.mechanics.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lathewatch.mechanics.Tables;
import io.lathewatch.mechanics.model.ModelKind;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PowerLawFitterTest {
  @ParameterizedTest
  @CsvSource({
    "c45, c, 982, -0.408, 0.094", "c45, f, 268, -0.764, 0.591", "c45, p, 238, -0.557, -1.121",
    "ko36, c, 1193, -0.390, 0.260", "ko36, f, 322, -0.820, 1.155", "ko36, p, 98, -0.810, -1.370",
    "as12, c, 358, -0.259, 0.125", "as12, f, 39, -0.635, 0.751", "as12, p, 22, -0.442, -1.542",
  })
  void aFitToTheSpecificForceGivesBackTable4OfHorvathAndLukacs(
      String material, String axis, double c, double q, double y) {
    Map<String, Double> fitted =
        new PowerLawFitter(
                Tables.HORVATH, ModelKind.FINE_TURNING, PowerLawFitter.Misses.SPECIFIC_FORCE)
            .fit(Condition.group(Tables.cuts("horvath-" + material)))
            .spec()
            .coefficients();
    assertThat(fitted.get("k" + axis) * Math.pow(10, fitted.get("q" + axis)))
        .isCloseTo(c, withinPercentage(2));
    assertThat(fitted.get("q" + axis)).isCloseTo(q, within(0.006));
    assertThat(fitted.get("y" + axis)).isCloseTo(y, within(0.006));
  }
}
