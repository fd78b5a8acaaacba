package io.lathewatch.agent.signal;

import io.lathewatch.drivers.force.ChannelMap;
import java.util.Arrays;

/** Turns interleaved raw channels into rows of Fc, Ff and Fp in newtons. */
final class AxisMapper {
  private final RawChannel[] channels;
  private final AxisSum[] sums = new AxisSum[3];
  private final float[] checked;
  private final int stride;

  AxisMapper(ChannelMap map, int stride) {
    this.channels = map.inputs().stream().map(RawChannel::new).toArray(RawChannel[]::new);
    this.stride = stride;
    checked = new float[FrameLoop.MOST_FRAMES * stride];
    Arrays.setAll(sums, axis -> new AxisSum(channels, axis, stride));
  }

  /** The fast way. Returns false, with the rows undefined, if any value is out of range. */
  boolean mapInRange(float[] samples, int firstFrame, int count, double[][] forces) {
    if (!sum(samples, firstFrame, count, forces)) {
      return false;
    }
    for (RawChannel channel : channels) {
      channel.checked(samples[(firstFrame + count - 1) * stride + channel.index()]);
    }
    return true;
  }

  /** The same sums for any values. Returns false if one was no number and had to be replaced. */
  boolean mapAny(float[] samples, int firstFrame, int count, double[][] forces) {
    boolean numbers = true;
    for (RawChannel channel : channels) {
      int invalidBefore = channel.invalid();
      for (int at = channel.index(); at < count * stride; at += stride) {
        checked[at] = channel.checked(samples[firstFrame * stride + at]);
      }
      numbers &= channel.invalid() == invalidBefore;
    }
    sum(checked, 0, count, forces);
    return numbers;
  }

  RawChannel[] channels() {
    return channels;
  }

  private boolean sum(float[] samples, int firstFrame, int count, double[][] forces) {
    boolean inRange = true;
    for (int axis = 0; axis < 3; axis++) {
      inRange &= sums[axis].sum(samples, firstFrame, count, forces[axis]);
    }
    return inRange;
  }
}
