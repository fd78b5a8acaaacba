package io.lathewatch.bench.speed;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class SteadyAllocationTest {
  /** One object of 16 bytes in each 64-frame message would add 0.25. */
  @Test
  void nothingIsAllocatedForAFrame() throws IOException {
    assertThat(SteadyAllocation.bytesPerFrame(20)).isLessThan(0.25);
  }
}
