package io.lathewatch.agent.survey;

import io.lathewatch.drivers.force.FrameSink;
import io.lathewatch.drivers.force.StreamFormat;

/** Leaves out what comes just after opening, which a serial adapter may have kept from long ago. */
public final class FreshFrames implements FrameSink {
  private static final long STALE_NS = 400_000_000;

  private final FrameSink sink;
  private long openedNs;

  public FreshFrames(FrameSink sink) {
    this.sink = sink;
  }

  @Override
  public void opened(StreamFormat format) {
    openedNs = System.nanoTime();
    sink.opened(format);
  }

  @Override
  public void frames(long firstIndex, float[] samples, int frameCount) {
    if (System.nanoTime() - openedNs >= STALE_NS) {
      sink.frames(firstIndex, samples, frameCount);
    }
  }

  @Override
  public void interrupted(String reason) {
    sink.interrupted(reason);
  }

  @Override
  public void spoiled(String reason) {
    sink.spoiled(reason);
  }

  @Override
  public void ended() {
    sink.ended();
  }
}
