package io.lathewatch.agent.config.toml;

/**
 * A value that is allowed, but was most likely not meant.
 *
 * @param table such as {@code tool.bar}; empty for the top of the file
 * @param key as the file spells it
 * @param message follows the key's name
 */
public record Slip(String table, String key, int line, String message) {
  /** What is odd and what was probably meant, then how to silence it. */
  public String describe(String file) {
    return "%s:%d: %s%s %s If it is right as it stands, add confirmed = [\"%s\"] to its table."
        .formatted(file, line, table.isEmpty() ? "" : table + ".", key, message, key);
  }
}
