package io.lathewatch.bench.speed;

import io.lathewatch.agent.signal.SignalChain;
import io.lathewatch.bench.EightChannels;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The chain after a cut, on exact zeros and on noise. One operation is one frame. */
@State(Scope.Thread)
@OperationsPerInvocation(EightChannels.BLOCKS_PER_S * EightChannels.BLOCK_FRAMES)
public class SilenceBenchmark {
  private final EightChannels zeros = new EightChannels(0, 0);
  private final EightChannels air = EightChannels.air();
  private final SignalChain chain = EightChannels.chain();
  private long index;

  @Setup
  public void cutOnce() {
    chain.opened(EightChannels.FORMAT);
    index = EightChannels.cut().play(chain, air.play(chain, 0, 2), 8);
  }

  @Benchmark
  public void silence() {
    index = zeros.play(chain, index, 1);
  }

  @Benchmark
  public void noise() {
    index = air.play(chain, index, 1);
  }
}
