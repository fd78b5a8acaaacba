package io.lathewatch.agent.compensation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class SizeEstimateTest {
  @Test
  void settingComplianceAndRecessionAreToldApart() {
    Random random = new Random(1);
    SizeEstimate estimate = SizeEstimate.untaught();
    for (int reading = 0; reading < 40; reading++) {
      var causes = new SizeEstimate.Causes(random.nextDouble(40, 160), random.nextDouble(60));
      double shortfallUm = 30 + 1.35 * causes.deflectionUm() + 0.8 * causes.recessionUm();
      estimate = estimate.gauged(causes, shortfallUm + random.nextGaussian(), 1);
    }
    assertThat(estimate.settingUm()).isCloseTo(30, within(2.0));
    assertThat(estimate.complianceFactor()).isCloseTo(1.35, within(0.02));
    assertThat(estimate.recessionFactor()).isCloseTo(0.8, within(0.04));
  }
}
