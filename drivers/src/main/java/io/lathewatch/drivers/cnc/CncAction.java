package io.lathewatch.drivers.cnc;

import java.util.Locale;

/** What an alarm asks of the NC program. */
public enum CncAction {
  NONE(0),
  CHANGE_TOOL(1),
  HOLD(2);

  private final int code;

  CncAction(int code) {
    this.code = code;
  }

  /** The value of the mailbox's action variable. */
  public int code() {
    return code;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
