package io.lathewatch.mechanics.calibration;

import io.lathewatch.mechanics.Limits;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/** The depths or the feeds that were calibrated, in mm. */
public record Interval(double least, double most) {
  /** A control reports a feed to a few digits, so that much past an end still counts as inside. */
  private static final double SLACK = 1.002;

  /** How far past its ends, as a logarithm, a fit's own trend is followed at most. */
  private static final double REACH = 0.3;

  public Interval {
    Limits.within("The start of a range", least, Limits.MIN_CUT_MM, Limits.MAX_DEPTH_MM, "mm");
    Limits.within("The end of a range", most, least, Limits.MAX_DEPTH_MM, "mm");
  }

  static Interval of(DoubleStream values) {
    DoubleSummaryStatistics all = values.summaryStatistics();
    return new Interval(all.getMin(), all.getMax());
  }

  public boolean contains(double value) {
    return value * SLACK >= least && value <= most * SLACK;
  }

  /** Whether it is, in effect, one setting. */
  boolean single() {
    return most < 1.02 * least;
  }

  /** The value that lies a share of the way along, on a logarithmic scale. */
  public double at(double share) {
    return share >= 1 ? most : least * Math.pow(most / least, share);
  }

  /** The value itself inside; outside, one that follows it smoothly for a short way and stops. */
  double tethered(double value) {
    double end = Limits.clamp(value, least, most);
    double reach = Math.min(REACH, Math.log(most / least) / 2);
    return end == value || reach == 0
        ? end
        : end * Math.exp(reach * Math.tanh(Math.log(value / end) / reach));
  }

  @Override
  public String toString() {
    return least == most ? Limits.plain(least) : Limits.plain(least) + " to " + Limits.plain(most);
  }
}
