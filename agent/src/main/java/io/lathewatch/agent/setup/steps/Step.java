package io.lathewatch.agent.setup.steps;

/** One part of the dialogue. What it has answered or proved stays done while its basis stands. */
public interface Step {
  /** For {@code --step}, and the table of its answers. */
  String name();

  String title();

  default boolean applies(Session session) {
    return true;
  }

  /** A pattern for the machine file's values that it rests on. If one changes, it is open again. */
  default String basis() {
    return "";
  }

  void run(Session session);
}
