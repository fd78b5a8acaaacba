package io.lathewatch.agent.config.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lathewatch.agent.config.toml.TomlFile;
import io.lathewatch.agent.signal.stream.SignalSettings;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class SignalKeysTest {
  @Test
  void everyKeyHasADefault() {
    assertThat(settings("")).isEqualTo(SignalSettings.DEFAULT);
  }

  @Test
  void eachKeyReachesItsSetting() {
    String toml =
        """
        filter_order = 6
        cutoff_hz = 40
        min_cut_n = 3
        exit_hold_s = 0.5
        overload_n = 2000
        collision_n = 700
        breakage = "confirmed"
        breakage_percent = 30
        chatter_percent = 15
        capture_before_s = 9
        capture_after_s = 2
        """;
    assertThat(settings(toml))
        .isEqualTo(
            new SignalSettings(
                6, 40, 3, 0.5, 2000, 700, SignalSettings.BreakageMode.CONFIRMED, 30, 15, 9, 2));
  }

  @Test
  void aLimitThatEveryCutWouldPassIsRefused() {
    assertThatThrownBy(() -> settings("overload_n = 5")).hasMessageContaining("above min_cut_n");
    assertThatThrownBy(() -> settings("filter_order = 9")).hasMessageContaining("from 2 to 8");
  }

  private static SignalSettings settings(String toml) {
    return TomlFile.parse("lathe.toml", toml, Path.of(""), SignalKeys::read);
  }
}
