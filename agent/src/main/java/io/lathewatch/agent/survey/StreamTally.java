package io.lathewatch.agent.survey;

import io.lathewatch.drivers.force.ChannelMap;
import io.lathewatch.drivers.force.StreamFormat;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The figures of one stream of one format. */
final class StreamTally {
  private static final double SLICE_S = 0.1;
  private static final int LEAST_SLICE_FRAMES = 4;

  private final StreamFormat format;
  private final List<ChannelTally> channels;
  private final long sliceFrames;
  private final List<ForceChange> changes = new ArrayList<>();
  private long frames;
  private @Nullable ForceChange atRest;

  StreamTally(StreamFormat format, ChannelMap map) {
    this.format = format;
    channels = map.inputs().stream().map(ChannelTally::new).toList();
    sliceFrames = Math.max(LEAST_SLICE_FRAMES, Math.round(SLICE_S * format.sampleRateHz()));
  }

  StreamFormat format() {
    return format;
  }

  long frames() {
    return frames;
  }

  void add(float[] samples, int frameCount) {
    int width = format.channels().size();
    for (int frame = 0; frame < frameCount; frame++) {
      for (ChannelTally channel : channels) {
        channel.add(samples[frame * width + channel.input().index()]);
      }
      if (++frames % sliceFrames == 0) {
        endSlice();
      }
    }
  }

  List<ChannelFigures> figures() {
    return channels.stream().map(ChannelTally::figures).toList();
  }

  ForceChange push() {
    return changes.stream()
        .max(Comparator.comparingDouble(ForceChange::sizeN))
        .orElse(ForceChange.NONE);
  }

  Optional<ForceChange> heldPush() {
    return Push.first(changes, sliceFrames / format.sampleRateHz());
  }

  DeadWeight deadWeight() {
    return DeadWeight.of(changes, sliceFrames / format.sampleRateHz());
  }

  private void endSlice() {
    ForceChange force = ForceChange.NONE;
    for (ChannelTally channel : channels) {
      force = force.plus(channel.input(), channel.endSlice());
    }
    if (atRest == null) {
      atRest = Double.isFinite(force.sizeN()) ? force : null;
    } else if (Double.isFinite(force.sizeN())) {
      changes.add(force.minus(atRest));
    }
  }
}
