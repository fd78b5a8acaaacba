package io.lathewatch.drivers.opcua;

import io.lathewatch.drivers.BadInputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;

/**
 * A node by namespace URI, which lasts, and not by namespace index, which changes.
 *
 * @param identifier with its kind in front: {@code s=}, {@code i=}, {@code g=} or {@code b=}
 */
public record NodeAddress(String namespaceUri, String identifier) {
  private static final Pattern WITH_URI = Pattern.compile("nsu=([^;]+);(.+)");

  /**
   * Reads {@code nsu=URI;s=NAME}, or {@code s=NAME}, {@code i=NUMBER} or a bare name in the given
   * namespace, which may be empty where the user gave none.
   */
  public static NodeAddress parse(String text, String namespaceUri) {
    Matcher full = WITH_URI.matcher(text);
    if (full.matches()) {
      return parse(full.group(2), full.group(1));
    }
    if (text.startsWith("ns=")) {
      throw new BadInputException(
          "a namespace index can change when the server restarts. Write nsu=URI in place of ns=N.");
    }
    if (namespaceUri.isBlank()) {
      throw new BadInputException("\"" + text + "\" has no namespace. Write nsu=URI;s=NAME.");
    }
    String identifier = text.matches("[sigb]=.*") ? text : "s=" + text;
    if (identifier.length() == 2 || NodeId.parseSafe("ns=1;" + identifier).isEmpty()) {
      throw new BadInputException("\"" + text + "\" is not a node id such as s=NAME or i=1001.");
    }
    return new NodeAddress(namespaceUri, identifier);
  }

  /** As a user would look for it on the control. */
  @Override
  public String toString() {
    return identifier.startsWith("s=") ? identifier.substring(2) : identifier;
  }
}
