package io.lathewatch.drivers.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "1.5|1.5",
        "1,5|1.5",
        "0,123|0.123",
        "1.234,5|1234.5",
        "1,234.5|1234.5",
        "1 234,5|1234.5",
        "1'234.5|1234.5",
        "−2,5E-1|-0.25",
        "+.5|0.5"
      })
  void readsANumberThatShowsItsOwnMark(String cell, double value) {
    assertThat(new Numbers(null).parse(0, cell)).isEqualTo(value);
  }

  @Test
  void neverGuessesBetweenAFractionAndThousands() {
    assertThatThrownBy(() -> new Numbers(null).parse(0, "1,234")).hasMessageContaining("--decimal");
    assertThat(new Numbers(DecimalMark.COMMA).parse(0, "1,234")).isEqualTo(1.234);
    assertThat(new Numbers(DecimalMark.POINT).parse(0, "1,234")).isEqualTo(1234);
  }

  @Test
  void onlyItsOwnColumnCanProveAThousandsSeparator() {
    Numbers numbers = new Numbers(null);
    numbers.observe(0, "980,5");
    assertThat(numbers.parse(0, "1.234")).isEqualTo(1234);
    assertThat(numbers.parse(1, "1,234")).isEqualTo(1.234);
    assertThatThrownBy(() -> numbers.parse(1, "1.234")).hasMessageContaining("ambiguous");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-", "1.2.3", "0x10", "1d", "1e", "NaN", "12,34,5"})
  void refusesWhatIsNoNumber(String cell) {
    assertThatThrownBy(() -> new Numbers(null).parse(0, cell)).hasMessageContaining("not a number");
  }
}
