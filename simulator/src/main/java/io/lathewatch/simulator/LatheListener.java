package io.lathewatch.simulator;

/** The truth about the parts, for scoring. The agent never hears it. */
public interface LatheListener {
  /**
   * Errors are on diameter, positive when the bore is too large.
   *
   * @param uncompensatedErrorUm of the same part, cut with the same edge and no offsets
   */
  record TrueBore(int number, double errorUm, double uncompensatedErrorUm, double vbUm) {}

  void finished(TrueBore bore);

  /** The NC program stopped with this message, and the part is taken out. */
  default void stopped(String message) {}

  /** The NC program took an offset for its request. */
  default void applied(int request, double offsetMm) {}
}
