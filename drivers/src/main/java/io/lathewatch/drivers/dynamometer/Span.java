package io.lathewatch.drivers.dynamometer;

/** The values that a part of the measuring chain can carry. */
public record Span(double low, double high) {
  public static final Span UNLIMITED = around(Double.POSITIVE_INFINITY);

  // A converter's top code lies just below its nominal limit.
  private static final double MARGIN = 0.0005;

  public static Span around(double limit) {
    return new Span(-limit, limit);
  }

  Span times(double factor) {
    return new Span(Math.min(low * factor, high * factor), Math.max(low * factor, high * factor));
  }

  Span within(Span other) {
    return new Span(Math.max(low, other.low), Math.min(high, other.high));
  }

  Span lessMargin() {
    double margin = Double.isFinite(high - low) ? MARGIN * (high - low) : 0;
    return new Span(low + margin, high - margin);
  }
}
