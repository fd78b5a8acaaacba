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

  /** An offset that the NC program took, with the request that it was waiting on. */
  record Taken(int request, int tool, int pass, double startMm, double offsetMm) {}

  default void applied(Taken taken) {}

  /** An injected fault has begun. */
  default void staged(Fault fault) {}
}
