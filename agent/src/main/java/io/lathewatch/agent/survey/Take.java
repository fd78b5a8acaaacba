package io.lathewatch.agent.survey;

import io.lathewatch.drivers.force.FrameSink;
import io.lathewatch.drivers.force.StreamFormat;
import java.util.function.Consumer;

/**
 * Passes on so many seconds of a live stream, and keeps count. One thread feeds it; any may ask. A
 * break whose length is unknown adds no time.
 */
@SuppressWarnings("NonAtomicVolatileUpdate") // Only the feeding thread writes.
public final class Take implements FrameSink {
  private final FrameSink sink;
  private final double seconds;
  private final Consumer<String> notes;
  private double rateHz;
  private long nextIndex = -1;
  private String lastNote = "";
  private volatile double signalS;
  private volatile long framesLost;
  private volatile long gaps;
  private volatile boolean full;

  /** Each new fault of the device goes to {@code notes}. */
  public Take(FrameSink sink, double seconds, Consumer<String> notes) {
    this.sink = sink;
    this.seconds = seconds;
    this.notes = notes;
  }

  @Override
  public void opened(StreamFormat format) {
    if (!full) {
      gaps += nextIndex < 0 ? 0 : 1;
      nextIndex = -1;
      rateHz = format.sampleRateHz();
      note("Recording %d channels at %s Hz.".formatted(format.channels().size(), rateHz));
      sink.opened(format);
    }
  }

  @Override
  public void frames(long firstIndex, float[] samples, int frameCount) {
    if (full) {
      return;
    }
    if (nextIndex >= 0 && firstIndex > nextIndex) {
      gaps++;
      framesLost += firstIndex - nextIndex;
      signalS += (firstIndex - nextIndex) / rateHz;
    }
    long wanted = Math.max(0, Math.round((seconds - signalS) * rateHz));
    int count = (int) Math.min(frameCount, wanted);
    sink.frames(firstIndex, samples, count);
    nextIndex = firstIndex + count;
    signalS += count / rateHz;
    full = count == wanted;
  }

  @Override
  public void interrupted(String reason) {
    if (!full) {
      note("No signal: " + reason);
      sink.interrupted(reason);
    }
  }

  @Override
  public void spoiled(String reason) {
    if (!full) {
      note("The device reports a fault: " + reason);
      sink.spoiled(reason);
    }
  }

  @Override
  public void ended() {
    sink.ended();
  }

  public boolean full() {
    return full;
  }

  public double signalS() {
    return signalS;
  }

  public long framesLost() {
    return framesLost;
  }

  public long gaps() {
    return gaps;
  }

  private void note(String text) {
    if (!text.equals(lastNote)) {
      lastNote = text;
      notes.accept(text);
    }
  }
}
