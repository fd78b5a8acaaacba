package io.lathewatch.drivers.opcua;

import java.io.IOException;
import java.time.Duration;
import java.util.Objects;

/** A failed exchange with an OPC UA server. The message names the cause and the fix. */
public final class OpcUaFault extends IOException {
  private static final long serialVersionUID = 1;

  private final Duration pause;

  public OpcUaFault(String message) {
    this(message, Duration.ofSeconds(1));
  }

  OpcUaFault(String message, Duration pause) {
    super(message);
    this.pause = pause;
  }

  @Override
  public String getMessage() {
    return Objects.requireNonNull(super.getMessage());
  }

  /** How long to wait before the next attempt to connect. */
  public Duration pause() {
    return pause;
  }
}
