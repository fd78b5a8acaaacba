package io.lathewatch.agent.core;

import io.lathewatch.agent.event.AlarmKind;
import io.lathewatch.agent.event.Finding;
import io.lathewatch.agent.event.Findings;
import io.lathewatch.agent.event.Json;
import io.lathewatch.agent.event.Level;
import java.util.Optional;

/** A fault outside the signal chain. Each has an alarm of its own, which ends with it. */
public enum DeviceFault {
  CNC_LOST(
      AlarmKind.LINK,
      "If it lasts, see docs/troubleshooting.md. The agent connects again by itself."),
  CNC_WRITE(
      AlarmKind.LINK, "Run 'lathewatch check CONFIG --connect' to see the nodes' access rights."),
  RELAY(
      AlarmKind.LINK,
      "Check the relay and its port. Until then, an alarm cannot stop the lathe by wire."),
  JOURNAL(
      AlarmKind.STORAGE,
      "Check the data folder and the room on its disk. Until then, no offset is sent."),
  JOURNAL_LOG(AlarmKind.STORAGE, Level.WARN, "Close the program that has the journal open."),
  PAGE(
      AlarmKind.SERVICE,
      Level.WARN,
      "The agent watches all the same, and serves the page as soon as it can."),
  RECORDS(
      AlarmKind.SERVICE,
      Level.WARN,
      "The agent watches all the same, and the records catch up from the journal once they can."),
  MTCONNECT(
      AlarmKind.SERVICE,
      Level.WARN,
      "The agent watches all the same, and listens as soon as it can."),
  STALLED(AlarmKind.PIPELINE, "Check the computer's load. If this lasts, restart the agent."),
  CRASHED(AlarmKind.PIPELINE, "Restart the agent, and report the fault with its log.");

  private final AlarmKind kind;
  private final Level level;
  private final String nextStep;

  DeviceFault(AlarmKind kind, String nextStep) {
    this(kind, Level.ALARM, nextStep);
  }

  DeviceFault(AlarmKind kind, Level level, String nextStep) {
    this.level = level;
    this.kind = kind;
    this.nextStep = nextStep;
  }

  /** Raises the alarm with this evidence, or clears it if there is none. */
  void report(Findings findings, double timeS, Optional<String> evidence) {
    String cause = Json.label(this);
    evidence.ifPresentOrElse(
        text -> findings.found(new Finding(kind, level, cause, timeS, text, nextStep)),
        () -> findings.cleared(kind, cause));
  }
}
