package io.lathewatch.drivers.live;

import io.lathewatch.drivers.force.FrameSink;
import io.lathewatch.drivers.force.StreamFormat;

/** Gathers single frames into blocks. */
public final class FrameBatch {
  private static final int MAX_FRAMES = 256;

  private final FrameSink sink;
  private final StreamFormat format;
  private final float[] samples;
  private long firstIndex;
  private int count;

  /** Opens the stream. */
  public FrameBatch(FrameSink sink, StreamFormat format) {
    this.sink = sink;
    this.format = format;
    samples = new float[MAX_FRAMES * format.channels().size()];
    sink.opened(format);
  }

  public StreamFormat format() {
    return format;
  }

  public void add(long index, float[] frame) {
    if (count == MAX_FRAMES || index != firstIndex + count) {
      flush();
      firstIndex = index;
    }
    System.arraycopy(frame, 0, samples, count++ * frame.length, frame.length);
  }

  public void flush() {
    if (count > 0) {
      sink.frames(firstIndex, samples, count);
      firstIndex += count;
      count = 0;
    }
  }

  void restart(String reason) {
    flush();
    sink.interrupted(reason);
    sink.opened(format);
  }
}
