package io.lathewatch.mechanics;

/** A tool, cut or table that the physics cannot work with. The message is for the user. */
public final class MechanicsException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public MechanicsException(String message) {
    super(message);
  }

  public MechanicsException(String message, Throwable cause) {
    super(message, cause);
  }
}
