package io.lathewatch.drivers;

/** A fault in what the user gave. The message names the file, the place, the cause and the fix. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
