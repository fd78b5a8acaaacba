package io.lathewatch.agent.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ArrivalRateTest {
  private final ArrivalRate rate = new ArrivalRate();

  @Test
  void findsASlowDeviceBehindABacklogAndLateBlocks() {
    Random lateness = new Random(1);
    for (int block = 0; block < 300; block++) {
      double signalS = 0.01 * block;
      rate.add(Math.max(0.3, signalS / 0.8) + 0.004 * lateness.nextDouble(), signalS);
    }

    assertThat(rate.pace().orElseThrow()).isCloseTo(0.8, within(0.01));
  }

  @Test
  void givesNoRateForAMoment() {
    IntStream.range(0, 10).forEach(block -> rate.add(0.02 * block, 0.02 * block));

    assertThat(rate.pace()).isEmpty();
  }
}
