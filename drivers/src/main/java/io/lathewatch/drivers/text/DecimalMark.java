package io.lathewatch.drivers.text;

import java.util.Locale;

/** What stands between the whole part of a number and its fraction. */
public enum DecimalMark {
  POINT('.'),
  COMMA(',');

  private final char character;

  DecimalMark(char character) {
    this.character = character;
  }

  public char character() {
    return character;
  }

  DecimalMark other() {
    return this == POINT ? COMMA : POINT;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
