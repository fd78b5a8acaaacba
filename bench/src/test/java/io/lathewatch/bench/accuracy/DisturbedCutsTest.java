package io.lathewatch.bench.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.simulator.physics.TableForces;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DisturbedCutsTest {
  private static final CalibratedTool TOOL = SharpTable.FINISHING.calibrated();

  @ParameterizedTest
  @EnumSource(DisturbedCuts.Feed.class)
  void stockHardnessAndOverrideRaiseNothingOnASharpEdge(DisturbedCuts.Feed feed) {
    DisturbedCuts sharp = new DisturbedCuts(TableForces.finishingInsert(), 0, 2);

    assertThat(Verdicts.of(sharp.onOneEdge(TOOL, feed))).isEqualTo(new Verdicts(1000, 0, 0));
    assertThat(Verdicts.of(sharp.eachOnItsOwnEdge(TOOL, feed))).isEqualTo(new Verdicts(1000, 0, 0));
    assertThat(sharp.outsideLearnedBand()).isGreaterThan(400);
  }

  @Test
  void theyDoNotHideAWornEdge() {
    DisturbedCuts worn = new DisturbedCuts(TableForces.finishingInsert(), 350, 2);
    Verdicts verdicts = Verdicts.of(worn.eachOnItsOwnEdge(TOOL, DisturbedCuts.Feed.ACTUAL));

    assertThat(verdicts.alarms() + verdicts.warnings()).isEqualTo(1000);
    assertThat(verdicts.alarms()).isGreaterThan(950);
  }
}
