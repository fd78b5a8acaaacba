package io.lathewatch.drivers.amplifier;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class AirWatchTest {
  private final AirWatch air = new AirWatch();

  @Test
  void grantsOneResetForEachCutOnceTheToolHasBeenInAirLongEnough() {
    air.cutting(true);
    air.streamedTo(10);
    assertThat(air.takeAir(2)).isFalse();
    air.cutting(false);
    air.streamedTo(11.9);
    assertThat(air.takeAir(2)).isFalse();
    air.streamedTo(12);
    assertThat(air.takeAir(2)).isTrue();
    assertThat(air.takeAir(2)).isFalse();
  }

  @Test
  void grantsNoneBeforeACutWasSeenForTheToolMayHaveBeenCuttingAllAlong() {
    air.cutting(false);
    air.streamedTo(100);

    assertThat(air.takeAir(2)).isFalse();
  }

  @Test
  void grantsNoneWhereTheCutEndedOnlyBecauseTheSignalWasLost() {
    air.cutting(true);
    air.signalLost();
    air.cutting(true);
    air.cutting(false);
    air.streamedTo(100);

    assertThat(air.takeAir(2)).isFalse();
  }

  @Test
  void grantsNoneOnceTheNextCutHasBegun() {
    air.cutting(true);
    air.cutting(false);
    air.streamedTo(100);
    air.cutting(true);

    assertThat(air.takeAir(2)).isFalse();
  }
}
