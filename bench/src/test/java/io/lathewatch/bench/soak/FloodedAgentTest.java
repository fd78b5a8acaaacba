package io.lathewatch.bench.soak;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FloodedAgentTest {
  /** The ring holds 4096 slots of 128 frames, which is 10.24 s. */
  private static final double PAST_THE_RING_S = 30;

  @Test
  void framesThatFindTheRingFullAreCountedAndAlarmedAndTheNextCutIsGood(@TempDir Path folder)
      throws IOException {
    try (FloodedAgent agent = new FloodedAgent(folder, "[signal]\ncapture_before_s = 0\n")) {
      assertThat(agent.recovers()).isTrue();
      assertThat(agent.settle().lost()).isZero();

      agent.holdFor(PAST_THE_RING_S);
      FloodedAgent.Account account = agent.settle();

      assertThat(account.lost()).isPositive().isEqualTo(account.due() - account.judged());
      assertThat(account.alarms()).isPositive();
      assertThat(agent.recovers()).isTrue();
    }
  }
}
