package io.lathewatch.agent.config.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lathewatch.agent.config.calibration.WearLawToml;
import io.lathewatch.agent.config.toml.TomlFile;
import io.lathewatch.agent.wear.WearSettings;
import io.lathewatch.mechanics.wear.WearLaw;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class WearKeysTest {
  @Test
  void aToolWithoutWearKeysHasTheDefaults() {
    assertThat(settings("")).isEqualTo(WearSettings.DEFAULT);
  }

  @Test
  void theWarningFollowsTheLimitUnlessItIsSet() {
    assertThat(settings("vb_limit_um = 200").vbWarnUm()).isEqualTo(150);
    assertThat(settings("vb_warn_um = 100\nreference_section = 4\ntrend_limit_percent = 60"))
        .isEqualTo(new WearSettings(300, 100, 60, 4, 5));
  }

  @Test
  void keysThatContradictEachOtherOrAreInMillimetresAreRefused() {
    assertThatThrownBy(() -> settings("vb_warn_um = 350"))
        .hasMessageContaining("tool.toml:1: vb_warn_um must not be above");
    assertThatThrownBy(() -> settings("reference_change_percent = 3"))
        .hasMessageContaining("needs reference_section");
    assertThatThrownBy(() -> settings("vb_limit_um = 0.3")).hasMessageContaining("from 20 to 2000");
  }

  @Test
  void aWearLawReadsBackAsItWasWritten() {
    WearLaw law = new WearLaw(512.3456789, 1.87, 1e-4, 0.17, true);

    assertThat(law(WearLawToml.write(law))).isEqualTo(law);
    assertThat(law("")).isEqualTo(WearLaw.physicalDefault());
    assertThatThrownBy(() -> law("[wear]\nexponent = 0"))
        .hasMessageContaining("wear.exponent is 0");
  }

  private static WearSettings settings(String toml) {
    return TomlFile.parse("tool.toml", toml, Path.of(""), WearKeys::read);
  }

  private static WearLaw law(String toml) {
    return TomlFile.parse(
        "steel.toml", toml, Path.of(""), root -> WearLawToml.read(root.section("wear")));
  }
}
