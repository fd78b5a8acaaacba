package io.lathewatch.agent.setup.dialogue;

/** A device or a person at the lathe did not show what was needed. */
public final class TrialFailed extends RuntimeException {
  private static final long serialVersionUID = 1;

  public TrialFailed(String whatToDo) {
    super(whatToDo);
  }
}
