package io.lathewatch.drivers.relay;

import java.util.Optional;

/** A contact that stops the machine. Any thread may call it. */
public interface StopOutput extends AutoCloseable {
  /**
   * Never throws, and waits for a stop to go out for 1 ms at most. Until the first call the relay
   * is left alone, so that a restart does not release a stop.
   */
  void set(boolean stop);

  /** Why the relay cannot be switched at present. */
  Optional<String> fault();

  /** Sends the last state if it is still due, and frees the port. */
  @Override
  void close();
}
