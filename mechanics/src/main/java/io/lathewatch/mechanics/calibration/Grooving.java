package io.lathewatch.mechanics.calibration;

import io.lathewatch.mechanics.geometry.Profile;

/**
 * A grooving or parting insert: a straight edge, square to the feed. Its cut is orthogonal, so the
 * depth of a prediction is the width that is cut, Ff is the thrust, and there is no Fp.
 */
public final class Grooving {
  /** A turning tool whose corner is too small to count makes the same chip. */
  public static final Profile EDGE = new Profile.Nosed(0.001, 90, 90);

  private Grooving() {}

  /** Takes Fp out of a calibration for the {@link #EDGE}, and leaves any other as it is. */
  public static Calibration withoutFp(Calibration of) {
    if (!of.tool().profile().equals(EDGE)) {
      return of;
    }
    Uncertainty doubt = of.uncertainty();
    return new Calibration(
        of.source(),
        of.tool(),
        of.spec(),
        of.correction(),
        of.guide(),
        of.range(),
        new Uncertainty(doubt.fcPercent(), doubt.ffPercent(), Double.NaN),
        of.wear(),
        of.speed(),
        of.rounding(),
        of.basis(),
        of.learned());
  }
}
