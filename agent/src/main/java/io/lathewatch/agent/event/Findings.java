package io.lathewatch.agent.event;

/** Where checks report. Reporting a finding that already stands is harmless. */
public interface Findings {
  void found(Finding finding);

  /** The cause is gone. */
  void cleared(AlarmKind kind, String cause);
}
