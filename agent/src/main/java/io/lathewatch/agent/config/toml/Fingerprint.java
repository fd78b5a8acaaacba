package io.lathewatch.agent.config.toml;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/**
 * A digest of the settings that an offset depends on, with the calibrations and the profile that
 * they name. Comments, spacing and the order of keys make no difference.
 */
final class Fingerprint {
  private static final Pattern NO_BEARING =
      Pattern.compile(
          "name|display_units|data_folder|journal|web|mqtt|mtconnect|cmm|tool\\.(name|vb_.*)"
              + "|(.*\\.)?confirmed|.*\\.password_.*");
  private static final Pattern NAMES_A_FILE = Pattern.compile(".*\\.(calibration|profile)");
  private static final int MOST_BYTES = 1 << 20;

  private final Path folder;
  private final MessageDigest digest;

  private Fingerprint(Path folder) {
    this.folder = folder;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  static String of(TomlTable top, Path folder) {
    Fingerprint print = new Fingerprint(folder);
    print.add("", top);
    return HexFormat.of().formatHex(print.digest.digest());
  }

  private void add(String path, @Nullable Object value) {
    if (NO_BEARING.matcher(path).matches()) {
      return;
    }
    digest.update(("\0" + path + "=").getBytes(StandardCharsets.UTF_8));
    if (value instanceof TomlTable table) {
      new TreeSet<>(table.keySet())
          .forEach(key -> add(path.isEmpty() ? key : path + "." + key, table.get(List.of(key))));
    } else if (value instanceof TomlArray array) {
      array.toList().forEach(item -> add(path, item));
    } else {
      String text = value instanceof Number number ? "" + number.doubleValue() : "" + value;
      digest.update(text.getBytes(StandardCharsets.UTF_8));
      if (NAMES_A_FILE.matcher(path).matches()) {
        digest.update(content(text));
      }
    }
  }

  /** Nothing for the name of a shipped one. */
  private byte[] content(String name) {
    try (InputStream in = Files.newInputStream(folder.resolve(name))) {
      return in.readNBytes(MOST_BYTES);
    } catch (IOException | InvalidPathException e) {
      return new byte[0];
    }
  }
}
