package io.lathewatch.agent.signal;

import io.lathewatch.drivers.force.ChannelMap;
import java.util.Arrays;

/**
 * Turns interleaved raw channels into rows of Fc, Ff and Fp in newtons. It sums in single
 * precision, as the samples come: widening each one costs more than all the arithmetic.
 */
final class AxisMapper {
  private final RawChannel[] channels;
  private final AxisSum[] sums = new AxisSum[3];
  private final float[][] rows = new float[3][FrameLoop.MOST_FRAMES];
  private final int stride;

  AxisMapper(ChannelMap map, int stride) {
    this.channels = map.inputs().stream().map(RawChannel::new).toArray(RawChannel[]::new);
    this.stride = stride;
    Arrays.setAll(sums, axis -> new AxisSum(channels, axis, stride));
  }

  /** The fast way. Returns false, with the rows undefined, if any value is out of range. */
  boolean mapInRange(float[] samples, int firstFrame, int count, double[][] forces) {
    for (int axis = 0; axis < 3; axis++) {
      if (!sums[axis].sum(samples, firstFrame, count, rows[axis])) {
        return false;
      }
    }
    for (RawChannel channel : channels) {
      channel.checked(samples[(firstFrame + count - 1) * stride + channel.index()]);
    }
    widen(count, forces);
    return true;
  }

  /** The same sums for any values. Returns false if one was no number and had to be replaced. */
  boolean mapAny(float[] samples, int firstFrame, int count, double[][] forces) {
    boolean numbers = true;
    for (float[] row : rows) {
      Arrays.fill(row, 0, count, 0);
    }
    for (RawChannel channel : channels) {
      int invalidBefore = channel.invalid();
      for (int i = 0; i < count; i++) {
        float value = channel.checked(samples[(firstFrame + i) * stride + channel.index()]);
        for (int axis = 0; axis < 3; axis++) {
          rows[axis][i] += channel.gain(axis) * value;
        }
      }
      numbers &= channel.invalid() == invalidBefore;
    }
    widen(count, forces);
    return numbers;
  }

  RawChannel[] channels() {
    return channels;
  }

  private void widen(int count, double[][] forces) {
    for (int axis = 0; axis < 3; axis++) {
      float[] row = rows[axis];
      double[] force = forces[axis];
      for (int i = 0; i < count; i++) {
        force[i] = row[i];
      }
    }
  }
}
