package io.lathewatch.bench.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.mechanics.calibration.HeldOut;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ForceAccuracyTest {
  /** Takes the calibrator's own nested folds, which are far quicker than a new fit for each cut. */
  @Test
  void everyPublishedTableMeetsItsTarget() {
    Map<String, List<HeldOut>> rows = new HashMap<>();
    for (ForceAccuracy.Table table : ForceAccuracy.TABLES) {
      List<HeldOut> heldOut = table.calibrate(table.cuts()).heldOut();
      rows.put(table.name(), heldOut);
      assertThat(heldOut).hasSameSizeAs(table.cuts());
      assertThat(HeldOut.meanErrorPercent(heldOut))
          .as(table.name())
          .isBetween(1.0, table.targetPercent());
    }
    assertThat(Stream.of("ntnu-aisi410-tnmg160404-mf", "ntnu-aisi410-tnmg160408-mm"))
        .allSatisfy(name -> assertThat(HeldOut.meanErrorPercent(rows.get(name), 2)).isLessThan(7));
  }
}
