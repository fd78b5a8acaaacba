package io.lathewatch.drivers.live;

import io.lathewatch.drivers.force.FrameSink;

/**
 * Gives each timestamped block its first index. Samples within and across blocks come from one
 * converter clock, so a timestamp only has to tell whether a block is missing. Each is held against
 * the one before, and a slow drift between the two clocks does not add up to a gap.
 */
public final class BlockClock {
  private static final double LONGEST_GAP_S = 3600;

  private final FrameSink sink;
  private final double rateHz;
  private double dueS = Double.NaN;
  private long nextIndex;
  private boolean lost;

  public BlockClock(FrameSink sink, double rateHz) {
    this.sink = sink;
    this.rateHz = rateHz;
  }

  /** At least one frame is missing before the next block. */
  public void lost() {
    lost = true;
  }

  /** The device's clock was set, so the next timestamp says nothing about a gap. */
  public void jumped() {
    dueS = Double.NaN;
    sink.spoiled("the device's clock jumped, so a gap may have gone unseen");
  }

  public long indexOf(double timeS, int frames) {
    double late = (timeS - dueS) * rateHz;
    long gap = 0;
    if (late < -frames || late > LONGEST_GAP_S * rateHz) {
      jumped();
    } else if (late > frames / 2.0 || lost) {
      gap = Math.round(late);
    }
    long index = nextIndex + Math.max(gap, lost ? 1 : 0);
    nextIndex = index + frames;
    dueS = timeS + frames / rateHz;
    lost = false;
    return index;
  }
}
