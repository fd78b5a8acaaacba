package io.lathewatch.agent.setup.dialogue;

import java.util.Optional;

/** Who answers: a person at a terminal, or a file. An id is like {@code tool[0].insert}. */
public interface Respondent {
  /** Empty text takes the proposal. */
  String answer(String id, String prompt, boolean hasProposal);

  default String secret(String id, String prompt) {
    return answer(id, prompt, true);
  }

  /** Returns once what was asked for has been done. */
  void await(String prompt);

  /** Whether that row of a list is given; empty where that has to be asked. */
  default Optional<Boolean> hasRow(String row) {
    return Optional.empty();
  }

  /** Returns only if the answer can be given anew. */
  default void refused(String id, String why) {}

  /** Whether a step that has failed can come out otherwise the next time. */
  boolean canRetry();

  /** The question is not asked this time, and an answer to it is no fault. */
  default void spared(String id) {}

  /** Each question of the step has been asked. */
  default void finished(String step) {}
}
