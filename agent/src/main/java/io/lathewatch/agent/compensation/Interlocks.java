package io.lathewatch.agent.compensation;

import io.lathewatch.agent.wear.cut.CutConditions;
import java.util.Optional;

/** What the compensator needs of the rest of the agent. */
public interface Interlocks {
  boolean armed();

  /** Why no offset may be given now, such as a breakage that nobody has acknowledged. */
  Optional<String> obstacle();

  /** The conditions under which this pass would be cut, if it began now. */
  CutConditions conditions(Compensator.Announced pass);

  /** Raises a size alarm, whose cause stands until it is cleared. */
  void raise(int tool, String cause, String evidence, String nextStep);

  void clear(String cause);
}
