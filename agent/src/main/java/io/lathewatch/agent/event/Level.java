package io.lathewatch.agent.event;

/** How bad a finding is. Only an alarm triggers reactions. */
public enum Level {
  OK,
  WARN,
  ALARM;

  @Override
  public String toString() {
    return Json.label(this);
  }
}
