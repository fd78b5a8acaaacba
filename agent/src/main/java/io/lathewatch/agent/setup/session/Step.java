package io.lathewatch.agent.setup.session;

/** One part of the dialogue. What it has answered or proved stays done while its basis stands. */
public interface Step {
  /** For {@code --step}, and the table of its answers. */
  String name();

  String title();

  default boolean applies(Session session) {
    return true;
  }

  /** A digest of the machine file's values that it rests on. If it changes, it is open again. */
  default String basis(Session session) {
    return session.digest("");
  }

  void run(Session session);
}
