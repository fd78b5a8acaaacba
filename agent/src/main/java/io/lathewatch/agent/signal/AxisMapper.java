package io.lathewatch.agent.signal;

import io.lathewatch.drivers.force.ChannelMap;
import java.util.Arrays;

/** Turns interleaved raw channels into rows of Fc, Ff and Fp in newtons. */
final class AxisMapper {
  private final RawChannel[] channels;
  private final int stride;

  AxisMapper(ChannelMap map, int stride) {
    this.channels = map.inputs().stream().map(RawChannel::new).toArray(RawChannel[]::new);
    this.stride = stride;
  }

  /** The fast way. Returns false, with the rows undefined, if any value is out of range. */
  boolean mapInRange(float[] samples, int firstFrame, int count, double[][] forces) {
    for (int axis = 0; axis < 3; axis++) {
      Arrays.fill(forces[axis], 0, count, 0);
      for (RawChannel channel : channels) {
        double gain = channel.gain(axis);
        if (gain != 0
            && !channel.addInRange(
                samples, firstFrame * stride, stride, gain, forces[axis], count)) {
          return false;
        }
      }
    }
    for (RawChannel channel : channels) {
      channel.checked(samples[(firstFrame + count - 1) * stride + channel.index()]);
    }
    return true;
  }

  /** The same sums for any values. Returns false if one was no number and had to be replaced. */
  boolean mapAny(float[] samples, int firstFrame, int count, double[][] forces) {
    boolean numbers = true;
    for (double[] row : forces) {
      Arrays.fill(row, 0, count, 0);
    }
    for (RawChannel channel : channels) {
      int invalidBefore = channel.invalid();
      for (int i = 0; i < count; i++) {
        float value = channel.checked(samples[(firstFrame + i) * stride + channel.index()]);
        for (int axis = 0; axis < 3; axis++) {
          forces[axis][i] += channel.gain(axis) * value;
        }
      }
      numbers &= channel.invalid() == invalidBefore;
    }
    return numbers;
  }

  RawChannel[] channels() {
    return channels;
  }
}
