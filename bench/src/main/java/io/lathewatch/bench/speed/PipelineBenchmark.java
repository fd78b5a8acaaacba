package io.lathewatch.bench.speed;

import io.lathewatch.agent.pipeline.Pipeline;
import io.lathewatch.bench.EightChannels;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Eight channels through the ring and the chain, in passes of 2 s of air and 8 s of cutting. */
@State(Scope.Thread)
public class PipelineBenchmark {
  private final EightChannels air = EightChannels.air();
  private final EightChannels cut = EightChannels.cut();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private final Pipeline pipeline =
      new Pipeline(EightChannels.chain(), Pipeline.Mode.RECORDING, failure::set);
  private long index;

  @Setup
  public void open() {
    pipeline.opened(EightChannels.FORMAT);
  }

  /** One operation is one frame, and the time runs until the last has been judged. */
  @Benchmark
  @OperationsPerInvocation(10 * EightChannels.BLOCKS_PER_S * EightChannels.BLOCK_FRAMES)
  public void pass() {
    index = cut.play(pipeline, air.play(pipeline, index, 2), 8);
    CompletableFuture<Boolean> judged = new CompletableFuture<>();
    pipeline.offer(() -> judged.complete(true));
    judged.join();
  }

  @TearDown
  public void close() {
    pipeline.close();
    if (failure.get() != null) {
      throw new IllegalStateException(failure.get());
    }
  }
}
