package io.lathewatch.agent.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.drivers.force.Channel;
import io.lathewatch.drivers.force.FrameSink;
import io.lathewatch.drivers.force.StreamFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class PipelineTest {
  private static final StreamFormat FORMAT =
      new StreamFormat(Collections.nCopies(3, new Channel("F", "N")), 1000);

  private final Core core = new Core();
  private final List<Throwable> failures = new CopyOnWriteArrayList<>();

  @Test
  void aRecordingWaitsAndEverySampleArrivesInOrder() {
    SplittableRandom random = new SplittableRandom(1);
    long index = 0;
    try (Pipeline pipeline = open(Pipeline.Mode.RECORDING)) {
      while (index < 2_000_000) {
        int count = random.nextInt(1, 30_000);
        pipeline.frames(index, numbered(index, count), count);
        index += count;
      }
      pipeline.ended();
    }
    assertThat(core.frames).isEqualTo(index);
    assertThat(core.calls).containsExactly("opened", "ended at " + index);
    assertThat(failures).isEmpty();
  }

  @Test
  void aLiveSourceNeverWaitsAndTheCoreSeesWhatWasLost() {
    Semaphore stall = new Semaphore(0);
    Pipeline pipeline = open(Pipeline.Mode.LIVE);
    pipeline.offer(stall::acquireUninterruptibly);
    for (int block = 0; block < 10_000; block++) {
      pipeline.frames(10L * block, numbered(10L * block, 10), 10);
    }
    pipeline.interrupted("unplugged");
    stall.release();
    pipeline.close();
    assertThat(pipeline.framesDropped()).isGreaterThan(50_000).isEqualTo(core.lost);
    assertThat(core.frames + core.lost).isEqualTo(100_000);
    assertThat(core.calls).containsExactly("opened", "unplugged at 100000");
  }

  @Test
  void theThreadOutlivesWhatTheCoreThrows() {
    try (Pipeline pipeline = open(Pipeline.Mode.LIVE)) {
      pipeline.frames(0, new float[] {-1, -1, -1}, 1);
      pipeline.offer(
          () -> {
            throw new StackOverflowError();
          });
      pipeline.frames(1, numbered(1, 5), 5);
    }
    assertThat(failures).hasSize(2);
    assertThat(core.frames).isEqualTo(5);
  }

  @Test
  void aTaskRunsAfterTheFramesBeforeItAndTheirNumberIsBounded() {
    Semaphore stall = new Semaphore(0);
    List<Long> seen = new CopyOnWriteArrayList<>();
    try (Pipeline pipeline = open(Pipeline.Mode.LIVE)) {
      pipeline.offer(stall::acquireUninterruptibly);
      for (int i = 0; i < 2000; i++) {
        pipeline.frames(i, numbered(i, 1), 1);
        pipeline.offer(() -> seen.add(core.frames));
      }
      stall.release();
    }
    assertThat(seen).hasSizeBetween(1022, 1024).startsWith(1L, 2L, 3L).isSorted();
  }

  @Test
  void theLatencyIncludesTheTimeInTheRing() throws InterruptedException {
    Semaphore stall = new Semaphore(0);
    Pipeline pipeline = open(Pipeline.Mode.LIVE);
    pipeline.offer(stall::acquireUninterruptibly);
    pipeline.frames(0, numbered(0, 1), 1);
    Thread.sleep(20);
    stall.release();
    pipeline.close();
    assertThat(pipeline.latencyUs(50)).isGreaterThan(19_000);
    assertThat(pipeline.offer(() -> {})).isFalse();
  }

  private Pipeline open(Pipeline.Mode mode) {
    Pipeline pipeline = new Pipeline(core, mode, failures::add);
    pipeline.opened(FORMAT);
    return pipeline;
  }

  /** Each sample holds its own place in the stream. */
  private static float[] numbered(long firstIndex, int count) {
    float[] samples = new float[3 * count];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = 3 * firstIndex + i;
    }
    return samples;
  }

  private static final class Core implements FrameSink {
    final List<String> calls = new ArrayList<>();
    long frames;
    long lost;

    @Override
    public void opened(StreamFormat format) {
      calls.add("opened");
    }

    @Override
    public void frames(long firstIndex, float[] samples, int frameCount) {
      if (!Arrays.equals(
          Arrays.copyOf(samples, 3 * frameCount), numbered(firstIndex, frameCount))) {
        throw new IllegalStateException("Wrong samples at " + firstIndex);
      }
      lost = firstIndex - frames;
      frames += frameCount;
    }

    @Override
    public void interrupted(String reason) {
      calls.add(reason + " at " + (frames + lost));
    }

    @Override
    public void spoiled(String reason) {
      calls.add(reason);
    }

    @Override
    public void ended() {
      calls.add("ended at " + frames);
    }
  }
}
