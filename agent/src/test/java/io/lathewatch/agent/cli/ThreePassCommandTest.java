package io.lathewatch.agent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThreePassCommandTest {
  private static Cli run(String flags) {
    return Cli.run((Object[]) ("three-pass --json " + flags).split(" "));
  }

  /** The thesis's example, then a shaft worked by hand. */
  @ParameterizedTest
  @CsvSource({
    "--start 20 --target 23, 1, 21",
    "--start 20 --target 23 --measured 20.8, 2, 22.1",
    "--start 20 --target 23 --measured 20.8 --measured 21.88, 3, 23.22",
    "--start 43 --target 40 --measured 42.1, 2, 40.95",
    "--start 43 --target 40 --measured 42.1 --measured 41.06, 3, 39.89"
  })
  void givesTheNextDiameter(String flags, int pass, double programmedMm) {
    JsonNode next = run(flags).json();
    assertThat(next.get("pass").asInt()).isEqualTo(pass);
    assertThat(next.get("programmed_mm").asDouble()).isEqualTo(programmedMm);
    assertThat(next.get("warnings")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "--start 48 --target 50 --measured 48.49 --measured 48.94, pass 2 fell short by 0.482 mm",
    "--start 43 --target 40 --measured 42.1 --measured 41.6, pass 2 fell short by 0.650 mm",
    "--start 48 --target 50 --measured 48.09, pass 1 missed its diameter by 0.577 mm"
  })
  void warnsOfALikelyTypo(String flags, String warning) {
    Cli run = run(flags);
    assertThat(run.json().at("/warnings/0").asText()).contains(warning);
    assertThat(run.err()).contains(warning);
  }

  @ParameterizedTest
  @CsvSource({
    "--start 20 --target 20, no stock",
    "--start NaN --target 20, above 0",
    "--start 48 --target 50 --measured 49.48, would cut nothing",
    "'--start 48 --target 50 --measured 48,49', decimal point",
    "--start 20 --target 23 --measured 10.4, not a radius",
    "--start 20 --target 23 --measured 23.1, must leave a diameter between",
    "--start 20 --target 23 --measured 21 --measured 22 --measured 23, at most twice"
  })
  void refusesWhatCannotBe(String flags, String cause) {
    Cli run = run(flags);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }
}
