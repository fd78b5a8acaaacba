package io.lathewatch.agent.compensation;

import java.util.Optional;

/** What the compensator must know of the rest of the agent. */
public interface Interlocks {
  boolean armed();

  /** Why no offset may be given now, such as a breakage that nobody has acknowledged. */
  Optional<String> obstacle();

  /** The estimated flank wear; 0 where there is no estimate. */
  double vbUm(int tool);
}
