package io.lathewatch.agent.web;

import io.lathewatch.agent.service.PrivateFile;
import io.lathewatch.drivers.BadInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.regex.Pattern;

/** A secret that lasts in the data folder, so that a tablet stays signed in over restarts. */
final class Token {
  static final String OPERATOR_FILE = "operator-token";
  static final String READ_FILE = "read-token";

  private static final Pattern FORM = Pattern.compile("[A-Za-z0-9_-]{20,200}");
  private static final int RANDOM_BYTES = 24;
  private static final SecureRandom RANDOM = new SecureRandom();

  private final String secret;

  private Token(String secret) {
    this.secret = secret;
  }

  /** Reads the token, or makes it where the file is absent. */
  static Token keptIn(Path file) throws IOException {
    if (!Files.exists(file)) {
      byte[] bytes = new byte[RANDOM_BYTES];
      RANDOM.nextBytes(bytes);
      PrivateFile.write(file, Base64.getUrlEncoder().withoutPadding().encodeToString(bytes));
    }
    PrivateFile.restrict(file);
    return read(file);
  }

  static boolean damaged(Path file) {
    try {
      return !FORM.matcher(PrivateFile.read(file)).matches();
    } catch (IOException e) {
      return false;
    }
  }

  static Token read(Path file) throws IOException {
    String secret = PrivateFile.read(file);
    if (!FORM.matcher(secret).matches()) {
      throw new BadInputException(
          file
              + ": a token is 20 to 200 letters, digits, - or _. Delete the file, and the agent makes a new one when it starts.");
    }
    return new Token(secret);
  }

  /** Takes the same time wherever the first wrong character is. */
  boolean matches(String given) {
    return MessageDigest.isEqual(
        given.getBytes(StandardCharsets.UTF_8), secret.getBytes(StandardCharsets.UTF_8));
  }

  String secret() {
    return secret;
  }
}
