package io.lathewatch.agent.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lathewatch.agent.core.settings.ToolSettings;
import io.lathewatch.agent.demo.DemoMachine;
import io.lathewatch.agent.steering.SteeringSettings;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SteeringKeysTest {
  @Test
  void eachActionIsSwitchedOnByItselfAndHasItsDefaults() {
    MachineFile machine =
        DemoMachine.turning()
            .with("least_percent = 50\nmost_percent = 150\n", "")
            .with("percent = 10\nramp_rpm_s = 300\n", "")
            .read(Path.of(""));

    assertThat(machine.tools())
        .extracting(ToolSettings::steering)
        .containsExactly(
            new SteeringSettings(new SteeringSettings.Feed(2270, 0.5, 1.5, 1.5, null), null),
            new SteeringSettings(null, new SteeringSettings.Spindle(0.1, 300, 5)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "force_limit_n = 2270 | # | tool.adaptive_feed.force_limit_n is missing",
        "force_limit_n = 2270 | force_limit_n = 4500 | would run into its overload_n of 4000 N",
        "most_percent = 150 | most_percent = 1.5 | must be a number from 100 to 200",
        "material = | # | tool.adaptive_feed needs a force model",
        "ramp_rpm_s | ramp | The nearest known key is ramp_rpm_s",
        "[offsets] | [mqtt] | steering the feed or the spindle needs it"
      })
  void aFaultIsNamed(String old, String replacement, String message) {
    assertThatThrownBy(() -> DemoMachine.turning().with(old, replacement).read(Path.of("")))
        .hasMessageContaining(message);
  }
}
