package io.lathewatch.agent.wear;

import io.lathewatch.agent.event.Level;

/** One way to judge an edge. */
interface WearCheck {
  Level level();

  /** A sentence or two with the figures behind the level. */
  String evidence();

  default String nextStep() {
    return level() == Level.ALARM
        ? "Index or change the insert, then press New edge."
        : "Have an insert ready, and look at the edge at the next stop.";
  }
}
