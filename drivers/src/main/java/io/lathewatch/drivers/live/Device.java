package io.lathewatch.drivers.live;

import java.io.IOException;

/** Something that streams frames while it is connected. */
public interface Device {
  /** Such as {@code bridge at 127.0.0.1:7410}. */
  String describe();

  /**
   * Connects, and streams into the attempt until that fails.
   *
   * @throws IOException with a message for the operator
   */
  void stream(Attempt attempt) throws IOException;

  /** Lets go of what it keeps between connections. May be called from any thread. */
  default void close() {}
}
