package io.lathewatch.agent.alarm;

import io.lathewatch.agent.event.Alarm;
import io.lathewatch.agent.event.AlarmKind;
import io.lathewatch.agent.event.Finding;
import io.lathewatch.agent.event.Findings;
import io.lathewatch.agent.event.Json;
import io.lathewatch.agent.event.Level;
import java.util.Arrays;

/** Something that has happened once, and that a person must know. It stands until acknowledged. */
public enum Notice {
  JOURNAL_LOSS(
      AlarmKind.STORAGE,
      Level.ALARM,
      "Check the parts in work and each tool's edge. No offset is sent until this is acknowledged."),
  RECORDS_LOSS(
      AlarmKind.STORAGE,
      Level.WARN,
      "What the journal still holds is recorded again. Run 'lathewatch verify', and keep any backup of the records."),
  DAMAGED_FILE(
      AlarmKind.STORAGE,
      Level.WARN,
      "After a token, sign in with the new one. After a key or a certificate, run 'lathewatch trust' again."),
  ARMING_ENDED(AlarmKind.SERVICE, Level.WARN, "Check the settings, then arm the agent again."),
  UNPLACED_EDGE(
      AlarmKind.LINK,
      Level.ALARM,
      "Press New edge for the tool that got it. No offset is sent until this is acknowledged.");

  private final AlarmKind kind;
  private final Level level;
  private final String nextStep;

  Notice(AlarmKind kind, Level level, String nextStep) {
    this.kind = kind;
    this.level = level;
    this.nextStep = nextStep;
  }

  public void give(Findings findings, double timeS, String evidence) {
    findings.found(new Finding(kind, level, Json.label(this), timeS, evidence, nextStep));
    findings.cleared(kind, Json.label(this));
  }

  public boolean matches(Alarm alarm) {
    return kind == alarm.kind() && Json.label(this).equals(alarm.cause());
  }

  static boolean is(Alarm alarm) {
    return Arrays.stream(values()).anyMatch(notice -> notice.matches(alarm));
  }
}
