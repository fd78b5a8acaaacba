package io.lathewatch.drivers.amplifier;

import io.lathewatch.drivers.force.ForceSource;
import io.lathewatch.drivers.force.FrameSink;
import io.lathewatch.drivers.force.StreamFormat;
import org.jspecify.annotations.Nullable;

/**
 * A source together with its amplifier. The amplifier's faults spoil the frames. The frames of a
 * reset are left out and the stream is opened again, so that the step is not taken for a cut.
 */
public final class ControlledSource implements ForceSource {
  private static final long STOP_WAIT_MS = 3000;

  private final ForceSource source;
  private final AirWatch air = new AirWatch();
  private final AmplifierLoop loop;

  public ControlledSource(ForceSource source, AmplifierControl control) {
    this.source = source;
    loop = new AmplifierLoop(control, air);
  }

  @Override
  public void run(FrameSink sink) {
    Thread thread = new Thread(loop, "amplifier");
    thread.setDaemon(true);
    thread.start();
    try {
      source.run(new Gate(sink));
    } finally {
      loop.stop();
      try {
        thread.join(STOP_WAIT_MS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  @Override
  public void cutting(boolean inCut) {
    air.cutting(inCut);
  }

  @Override
  public void close() {
    source.close();
  }

  private final class Gate implements FrameSink {
    private final FrameSink sink;
    private @Nullable StreamFormat format;
    private boolean openDue;
    private double signalS;
    private long nextIndex;

    Gate(FrameSink sink) {
      this.sink = sink;
    }

    @Override
    public void opened(StreamFormat opened) {
      format = opened;
      openDue = true;
    }

    @Override
    public void frames(long firstIndex, float[] samples, int frameCount) {
      if (format == null || loop.switching()) {
        openDue = true;
        return;
      }
      if (openDue) {
        sink.opened(format);
        openDue = false;
      } else if (firstIndex != nextIndex) {
        air.signalLost();
      }
      String fault = loop.fault();
      if (!fault.isEmpty()) {
        sink.spoiled(fault);
      }
      sink.frames(firstIndex, samples, frameCount);
      nextIndex = firstIndex + frameCount;
      signalS += frameCount / format.sampleRateHz();
      air.streamedTo(signalS);
    }

    @Override
    public void interrupted(String reason) {
      air.signalLost();
      sink.interrupted(reason);
    }

    @Override
    public void spoiled(String reason) {
      air.signalLost();
      sink.spoiled(reason);
    }

    @Override
    public void ended() {
      sink.ended();
    }
  }
}
