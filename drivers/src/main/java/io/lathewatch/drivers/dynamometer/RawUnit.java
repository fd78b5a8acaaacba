package io.lathewatch.drivers.dynamometer;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What a raw channel carries. */
public enum RawUnit {
  NEWTON("N", "newtons?"),
  KILONEWTON("kN", "kilonewtons?"),
  VOLT("V", "volts?"),
  MILLIVOLT("mV", "millivolts?"),
  PICOCOULOMB("pC", "picocoulombs?"),
  COUNT("count", "counts");

  private final String symbol;
  private final String words;

  RawUnit(String symbol, String words) {
    this.symbol = symbol;
    this.words = words;
  }

  public static Optional<RawUnit> named(String text) {
    String name = text.strip().toLowerCase(Locale.ROOT);
    return List.of(values()).stream()
        .filter(unit -> unit.symbol.equalsIgnoreCase(name) || name.matches(unit.words))
        .findFirst();
  }

  @Override
  public String toString() {
    return symbol;
  }
}
