package io.lathewatch.mechanics.calibration;

import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.model.ForceModel;

/**
 * Carries a fit beyond its range. A power law or a correction can run anywhere out there, so the
 * force at the border is scaled as a plain physical model, the guide, would scale it.
 */
record Extrapolation(ForceModel fit, ForceModel guide, CutRange range) implements ForceModel {
  /** Keeps the guide's Ff and Fp off zero, which they pass through on some tools. */
  private static final double LEAST_SHARE_OF_FC = 0.02;

  @Override
  public Forces forces(double apMm, double feedMm) {
    double borderApMm = range.apMm().tethered(apMm);
    double borderFeedMm = range.feedMm().tethered(feedMm);
    Forces atBorder = fit.forces(borderApMm, borderFeedMm);
    if (borderApMm == apMm && borderFeedMm == feedMm) {
      return atBorder;
    }
    Forces from = guide.forces(borderApMm, borderFeedMm);
    Forces to = guide.forces(apMm, feedMm);
    return ForceScale.each(axis -> atBorder.component(axis) * size(to, axis) / size(from, axis));
  }

  private static double size(Forces forces, int axis) {
    return Math.max(Double.MIN_NORMAL, ForceScale.smooth(forces, axis, LEAST_SHARE_OF_FC));
  }
}
