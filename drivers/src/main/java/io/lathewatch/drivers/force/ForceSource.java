package io.lathewatch.drivers.force;

/** A device or a recording that gives frames. */
public interface ForceSource extends AutoCloseable {
  /**
   * Streams on the calling thread. A recording returns at its end. A live source waits for its
   * device, reconnects for ever, and returns only when it is closed.
   */
  void run(FrameSink sink);

  /** Tells the source whether the tool is in the cut, so that an amplifier is reset only in air. */
  default void cutting(boolean inCut) {}

  /** May be called from any thread. */
  @Override
  void close();
}
