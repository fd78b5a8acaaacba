package io.lathewatch.drivers.live;

import java.io.IOException;

/**
 * Puts timestamped frames on an even grid by linear interpolation. It does not reach across a step
 * of more than 2.5 periods or a known loss: those become gaps. A jump in time is believed only once
 * the next frame follows on from it, since a text line has no checksum.
 */
public final class Resampler {
  private static final double LONGEST_STEP = 2.5;
  private static final double ROUNDING = 1e-4;
  private static final double LONGEST_GAP_S = 3600;

  private final FrameBatch batch;
  private final double rateHz;
  private final RateCheck rate;
  private final float[] previous;
  private final float[] between;
  private double previousS = Double.NaN;
  private double originS = Double.NaN;
  private long nextIndex;
  private boolean lost;
  private boolean broken = true;

  public Resampler(FrameBatch batch) {
    this.batch = batch;
    rateHz = batch.format().sampleRateHz();
    rate = new RateCheck(rateHz, 32, 0.25, LONGEST_STEP);
    previous = new float[batch.format().channels().size()];
    between = new float[previous.length];
  }

  /** At least one frame is missing before the next. */
  public void lost() {
    lost = true;
  }

  /** Throws if the frames do not come at about the stream's rate. */
  public void accept(double timeS, float[] frame) throws IOException {
    double step = (timeS - previousS) * rateHz;
    boolean confirmed = !Double.isNaN(step) && rate.step(step);
    if (!confirmed || lost || step < 0 || step > LONGEST_STEP) {
      broken = true;
    } else if (step > 0) {
      if (broken) {
        resume();
      }
      interpolate(step, frame);
    }
    lost = false;
    previousS = timeS;
    System.arraycopy(frame, 0, previous, 0, previous.length);
  }

  private void resume() {
    broken = false;
    double position = (previousS - originS) * rateHz;
    if (position >= nextIndex - 1 && position <= nextIndex + LONGEST_GAP_S * rateHz) {
      nextIndex = Math.max(nextIndex + 1, (long) Math.ceil(position - ROUNDING));
      return;
    }
    if (!Double.isNaN(originS)) {
      batch.restart("the device's clock jumped");
    }
    originS = previousS;
    nextIndex = 0;
  }

  private void interpolate(double step, float[] frame) {
    double from = (previousS - originS) * rateHz;
    for (; nextIndex <= from + step + ROUNDING; nextIndex++) {
      double share = Math.min(1, Math.max(0, (nextIndex - from) / step));
      for (int i = 0; i < between.length; i++) {
        between[i] = (float) (previous[i] + share * (frame[i] - previous[i]));
      }
      batch.add(nextIndex, between);
    }
  }
}
