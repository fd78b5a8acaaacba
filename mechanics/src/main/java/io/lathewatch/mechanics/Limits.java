package io.lathewatch.mechanics;

import java.math.BigDecimal;
import java.math.MathContext;

/** The bounds of what the physics accepts, and the message for a value outside them. */
public final class Limits {
  public static final double MIN_CUT_MM = 1e-4;
  public static final double MAX_DEPTH_MM = 100;
  public static final double MAX_FEED_MM = 50;

  private Limits() {}

  public static double within(String what, double value, double least, double most, String unit) {
    if (!(value >= least && value <= most)) {
      throw new MechanicsException(
          "%s must be from %s to %s, not %s."
              .formatted(what, plain(least), (plain(most) + " " + unit).strip(), plain(value)));
    }
    return value;
  }

  public static void cut(double apMm, double feedMm) {
    within("The depth of cut", apMm, MIN_CUT_MM, MAX_DEPTH_MM, "mm");
    within("The feed", feedMm, MIN_CUT_MM, MAX_FEED_MM, "mm/rev");
  }

  public static double clamp(double value, double least, double most) {
    return Math.max(least, Math.min(most, value));
  }

  /** Five significant digits, with no trailing zeros. */
  public static String plain(double value) {
    return Double.isFinite(value) && Math.abs(value) < 1e15
        ? BigDecimal.valueOf(value).round(new MathContext(5)).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }
}
