package io.lathewatch.agent.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.core.settings.Setup;
import io.lathewatch.agent.demo.DemoMachine;
import io.lathewatch.agent.wear.cut.CutConditions;
import io.lathewatch.agent.wear.cut.Material;
import io.lathewatch.drivers.cnc.CncState;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class CutContextTest {
  private static final String JOBS =
"""

[[job]]
tool = 1
program = "flange"
material = "316L"

[[job]]
tool = 1
section = 1
diameter_mm = 100
speed_m_min = 90

[[job]]
tool = 1
ap_mm = 2
speed_m_min = 180
""";

  private static final MachineFile MACHINE =
      new DemoMachine(DemoMachine.shipped().text() + JOBS).read(Path.of(""));

  @Test
  void materialDepthAndSpeedEachComeFromTheFirstRowThatHasThem() {
    CutConditions cut = under("FLANGE", 1, 500);

    assertThat(cut.material()).isEqualTo("316L");
    assertThat(cut.apMm()).isEqualTo(2);
    assertThat(cut.speedMMin()).isCloseTo(157.08, within(0.01));
    assertThat(under("SHAFT", 1, 500).material()).isEqualTo(Material.OF_THE_TOOL);
  }

  @Test
  void aStatedSpeedServesWithoutADiameterOrASpindleSpeed() {
    assertThat(under("SHAFT", 2, 500).speedMMin()).isEqualTo(180);
    assertThat(under("SHAFT", 1, 0).speedMMin()).isEqualTo(90);
  }

  private static CutConditions under(String program, int section, double rpm) {
    CutContext context = new CutContext(true);
    context.equip(new Setup(List.of(), MACHINE.jobs(), null, MACHINE.reactions()));
    context.control(new CncState(program, true, 1, rpm, 50, 100, section, 0), 0);
    return context.now(Optional.empty()).conditions();
  }
}
