package io.lathewatch.drivers.dynamometer;

import java.util.List;

/** Nominal figures for Fx, Fy and Fz. A unit's own calibration sheet overrides them. */
public enum Dynamometer {
  KISTLER_9129AA(
      "9129AA",
      List.of(-8.1, -4.1, -8.1),
      List.of(Span.around(10e3), Span.around(10e3), Span.around(10e3))),
  KISTLER_9257B(
      "9257B",
      List.of(-7.5, -7.5, -3.7),
      List.of(Span.around(5e3), Span.around(5e3), new Span(-5e3, 10e3)));

  private final String type;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<Double> pcPerN;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<Span> rangeN;

  Dynamometer(String type, List<Double> pcPerN, List<Span> rangeN) {
    this.type = type;
    this.pcPerN = pcPerN;
    this.rangeN = rangeN;
  }

  public List<Double> pcPerN() {
    return pcPerN;
  }

  public List<Span> rangeN() {
    return rangeN;
  }

  @Override
  public String toString() {
    return type;
  }
}
