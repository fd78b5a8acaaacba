package io.lathewatch.agent.pipeline;

import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.SingleWriterRecorder;
import org.jspecify.annotations.Nullable;

/** The times from a block's arrival to its verdict. One thread records, and never waits. */
final class Latency {
  private static final long MOST_NANOS = TimeUnit.MINUTES.toNanos(10);
  private static final int DIGITS = 2;

  private final SingleWriterRecorder recorder = new SingleWriterRecorder(MOST_NANOS, DIGITS);
  private final Histogram total = new Histogram(MOST_NANOS, DIGITS);
  private @Nullable Histogram interval;

  void record(long nanos) {
    recorder.recordValue(Math.max(0, Math.min(nanos, MOST_NANOS)));
  }

  synchronized double percentileUs(double percentile) {
    interval = recorder.getIntervalHistogram(interval);
    total.add(interval);
    return total.getValueAtPercentile(percentile) / 1000.0;
  }
}
