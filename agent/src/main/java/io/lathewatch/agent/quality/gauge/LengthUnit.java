package io.lathewatch.agent.quality.gauge;

import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.agent.event.Json;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The units in which a gauge or a CMM gives a size. */
public enum LengthUnit {
  MM(1, "mm|m|millimet(er|re)s?"),
  INCH(DisplayUnits.MM_PER_INCH, "inch(es)?|in|i|\"|zoll"),
  UM(0.001, "[uµμ]m");

  private final double mm;
  private final Pattern spelling;

  LengthUnit(double mm, String spelling) {
    this.mm = mm;
    this.spelling = Pattern.compile(spelling, Pattern.CASE_INSENSITIVE);
  }

  /** A U-WAVE spells them M and I. */
  public static Optional<LengthUnit> of(String text) {
    return Stream.of(values()).filter(unit -> unit.spelling.matcher(text).matches()).findFirst();
  }

  /** To the nanometre, so that 50 + 0.012 is 50.012. */
  public double sizeMm(double value, double masterMm) {
    return Math.rint((masterMm + value * mm) * 1e6) / 1e6;
  }

  @Override
  public String toString() {
    return Json.label(this);
  }
}
