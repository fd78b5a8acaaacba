package io.lathewatch.agent.setup.dialogue;

/** The dialogue ends before it is complete. What was saved stays, and it can be taken up again. */
public final class Stopped extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Stopped(String why) {
    super(why);
  }
}
