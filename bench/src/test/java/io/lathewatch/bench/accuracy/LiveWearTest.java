package io.lathewatch.bench.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.simulator.Job;
import org.junit.jupiter.api.Test;

class LiveWearTest {
  @Test
  void vbFollowsTheReferenceJobSmoothlyAndRaisesNoAlarm() {
    LiveWear.Score score = LiveWear.score(Job.reference(), 60, 2);

    assertThat(score.errorUm()).hasSize(120);
    assertThat(score.absoluteErrorUm().getAverage()).isLessThan(15);
    assertThat(score.largestFallUm()).isLessThan(35);
    assertThat(score.warnedAtUm().getMin()).isBetween(190.0, 250.0);
    assertThat(score.alarmedAtUm().getCount()).isZero();
  }

  @Test
  void fastWearRaisesOneAlarmInTheBoreThatReachesTheLimitOrTheNext() {
    LiveWear.Score score = LiveWear.score(Job.reference().withWear(75), 6, 3);

    assertThat(score.alarmedAtUm().getCount()).isEqualTo(3);
    assertThat(score.alarmedAtUm().getMin()).isGreaterThan(280);
    assertThat(score.alarmedAtUm().getMax()).isLessThan(380);
  }
}
