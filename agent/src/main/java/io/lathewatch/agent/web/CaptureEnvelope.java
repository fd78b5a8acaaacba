package io.lathewatch.agent.web;

import io.lathewatch.drivers.force.ChannelMap;
import io.lathewatch.drivers.force.FrameSink;
import io.lathewatch.drivers.force.StreamFormat;
import io.lathewatch.drivers.recording.Recording;
import io.lathewatch.drivers.recording.RecordingOptions;
import io.lathewatch.mechanics.Forces;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The least and the most force in each slice of a capture, so that a plot loses no peak. When the
 * slices run out, each two become one.
 */
final class CaptureEnvelope implements FrameSink {
  static final int MOST_POINTS = 1000;

  /** The forces are null where the slice holds no frame. */
  record Point(double timeS, @Nullable Forces least, @Nullable Forces most) {}

  record Signal(double sampleRateHz, List<Point> points) {}

  private record Range(Forces least, Forces most) {
    Range with(@Nullable Range other) {
      return other == null
          ? this
          : new Range(each(Math::min, least, other.least), each(Math::max, most, other.most));
    }

    private static Forces each(DoubleBinaryOperator pick, Forces a, Forces b) {
      return new Forces(
          pick.applyAsDouble(a.fcN(), b.fcN()),
          pick.applyAsDouble(a.ffN(), b.ffN()),
          pick.applyAsDouble(a.fpN(), b.fpN()));
    }
  }

  private final List<ChannelMap.Input> inputs;
  private final int width;
  private Map<Long, Range> slices = new HashMap<>();
  private long sliceFrames = 1;
  private long frames;

  private CaptureEnvelope(Recording recording) {
    inputs = recording.mapping().bind(recording.format()).inputs();
    width = recording.format().channels().size();
  }

  static Signal of(Path capture) {
    try (Recording recording = Recording.open(capture, RecordingOptions.NONE)) {
      CaptureEnvelope envelope = new CaptureEnvelope(recording);
      recording.run(envelope);
      return envelope.signal(recording.format().sampleRateHz());
    }
  }

  @Override
  public void frames(long firstIndex, float[] samples, int frameCount) {
    frames = firstIndex + frameCount;
    while (frames > MOST_POINTS * sliceFrames) {
      halve();
    }
    for (int frame = 0; frame < frameCount; frame++) {
      add((firstIndex + frame) / sliceFrames, samples, frame * width);
    }
  }

  private void add(long slice, float[] samples, int at) {
    double fcN = 0;
    double ffN = 0;
    double fpN = 0;
    for (ChannelMap.Input input : inputs) {
      fcN += input.toFc() * samples[at + input.index()];
      ffN += input.toFf() * samples[at + input.index()];
      fpN += input.toFp() * samples[at + input.index()];
    }
    if (Double.isFinite(fcN + ffN + fpN)) {
      Forces force = new Forces(fcN, ffN, fpN);
      slices.merge(slice, new Range(force, force), Range::with);
    }
  }

  private void halve() {
    Map<Long, Range> wider = new HashMap<>();
    slices.forEach((slice, range) -> wider.merge(slice / 2, range, Range::with));
    slices = wider;
    sliceFrames *= 2;
  }

  private Signal signal(double rateHz) {
    List<Point> points = new ArrayList<>();
    for (long first = 0; first < frames; first += sliceFrames) {
      Range range = slices.get(first / sliceFrames);
      points.add(
          range == null
              ? new Point(first / rateHz, null, null)
              : new Point(first / rateHz, range.least(), range.most()));
    }
    return new Signal(rateHz, points);
  }

  @Override
  public void opened(StreamFormat format) {}

  @Override
  public void interrupted(String reason) {}

  @Override
  public void spoiled(String reason) {}

  @Override
  public void ended() {}
}
