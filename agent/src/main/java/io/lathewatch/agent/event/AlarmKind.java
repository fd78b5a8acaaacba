package io.lathewatch.agent.event;

/** What an alarm is about. */
public enum AlarmKind {
  WEAR,
  BREAKAGE,
  OVERLOAD,
  MISSING_CUT,
  CHATTER,
  SENSOR,
  LINK,
  STORAGE,
  PIPELINE;

  /**
   * An alarm about the tool stays until it is acknowledged; one about a device ends with its cause.
   */
  public boolean latches() {
    return this != SENSOR && this != LINK && this != STORAGE && this != PIPELINE;
  }

  @Override
  public String toString() {
    return Json.label(this);
  }
}
