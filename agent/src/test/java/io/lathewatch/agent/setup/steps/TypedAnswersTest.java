package io.lathewatch.agent.setup.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.agent.setup.dialogue.Measure;
import io.lathewatch.drivers.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypedAnswersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      50.000/50.025   | 50     | 50.025
      50,025 - 50,000 | 50     | 50.025
      50 to 50.025    | 50     | 50.025
      Ø50 +0.025 -0   | 50     | 50.025
      50+0.025/0      | 50     | 50.025
      30 -0.02 -0.041 | 29.959 | 29.98
      30 0 −0.021     | 29.979 | 30
      50 ±0.01        | 49.99  | 50.01
      50 +/-.01       | 49.99  | 50.01
      """)
  void aDrawingsSizeGivesItsLimits(String typed, double low, double high) {
    assertThat(DrawnSize.parse(typed, DisplayUnits.MM).limits()).containsExactly(low, high);
  }

  @ParameterizedTest
  @ValueSource(strings = {"50", "50 -0.025", "50 +0.025", "50 0.025 0", "50 50", "50 Z7", "H7"})
  void aSizeThatIsNotWholeIsRefused(String typed) {
    assertThatThrownBy(() -> DrawnSize.parse(typed, DisplayUnits.MM))
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void inAnInchShopAFitMustNameItsUnit() {
    assertThatThrownBy(() -> DrawnSize.parse("2 H7", DisplayUnits.INCH))
        .hasMessageContaining("2 in H7");
    assertThat(DrawnSize.parse("2\"H7", DisplayUnits.INCH).fit()).isEqualTo("2 in H7");
    assertThat(DrawnSize.parse("50mm H7", DisplayUnits.INCH).fit()).isEqualTo("50 mm H7");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      40       | MM   | 40
      0,125    | MM   | 0.125
      1.5 in   | MM   | 38.1
      1 1/2    | INCH | 38.1
      1-1/4"   | INCH | 31.75
      .004     | INCH | 0.1016
      40mm     | INCH | 40
      """)
  void aLengthIsReadAsAShopTypesIt(String typed, DisplayUnits units, double mm) {
    assertThat(Measure.LENGTH.parse(typed, units)).isCloseTo(mm, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1,250", "4 cm", "NaN", "1e400", "40 x 320", "1/0"})
  void aLengthThatIsUnclearIsRefused(String typed) {
    assertThatThrownBy(() -> Measure.LENGTH.parse(typed, DisplayUnits.MM))
        .isInstanceOf(BadInputException.class);
  }

  @ParameterizedTest
  @CsvSource({
    "-1, the sign is",
    "2, radius or diameter is",
    "0.5, radius or diameter is",
    "25, the unit is",
    "-2, and also radius",
    "1.4, No wrong setting",
    "0, No wrong setting"
  })
  void aDialThatDisagreesNamesTheCause(double ratio, String cause) {
    assertThat(AirCutStep.causes(ratio)).contains(cause);
  }
}
