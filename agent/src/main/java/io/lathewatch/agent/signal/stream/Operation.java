package io.lathewatch.agent.signal.stream;

import java.util.Locale;

/** Which way a tool feeds. */
public enum Operation {
  /** Along Z, as in boring too. */
  TURNING,
  FACING,
  /** A plunge with a straight edge, as in parting too. */
  GROOVING;

  /**
   * Whether it feeds along the radius. The speed may then fall during a cut, and the force may end
   * at once: a pip or the part drops off, or a peck draws back.
   */
  public boolean radial() {
    return this != TURNING;
  }

  /**
   * Whether a force that has fallen may be the tool cutting the pip, after the part dropped off.
   *
   * @param shareLeft of the force before the fall
   */
  public boolean mayBePip(double shareLeft) {
    return this == GROOVING && shareLeft < 1;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
