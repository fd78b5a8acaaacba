package io.lathewatch.agent.event;

/** The units in which people read sizes. What is stored or sent to programs is always metric. */
public enum DisplayUnits {
  MM,
  INCH;

  public static final double MM_PER_INCH = 25.4;

  /** As the machine file spells it. */
  @Override
  public String toString() {
    return Json.label(this);
  }
}
