package io.lathewatch.agent.config.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lathewatch.mechanics.Prediction;
import io.lathewatch.testkit.Checkout;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;

/** The first release wrote these files and predictions. Never write them anew. */
class ReleasedCalibrationTest {
  private static final Path FOLDER = Checkout.file("agent/src/test/resources/released/1");

  @ParameterizedTest
  @CsvFileSource(resources = "/released/1/predictions.csv", numLinesToSkip = 1)
  void aShippedOrStoredCalibrationPredictsAsItDid(ArgumentsAccessor row) {
    Prediction found =
        CalibrationFile.load(row.getString(0), FOLDER).predict(row.getDouble(1), row.getDouble(2));
    for (int axis = 0; axis < 3; axis++) {
      assertThat(found.forces().component(axis)).isCloseTo(row.getDouble(3 + axis), within(0.002));
      assertThat(found.sigma().component(axis)).isCloseTo(row.getDouble(6 + axis), within(0.002));
    }
    assertThat(found.inRange()).isEqualTo(row.getBoolean(9));
  }
}
