package io.lathewatch.agent.service;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/**
 * Appends to lathewatch.log, and sets it aside under a dated name when it is large. The file is
 * opened for each line, so logging resumes by itself after a full disk or a removed file.
 */
record LogFile(Path folder) {
  static final int MOST_BYTES = 1 << 20;

  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSSX", Locale.ROOT).withZone(ZoneOffset.UTC);

  void append(String line) throws IOException {
    Path file = folder.resolve("lathewatch.log");
    byte[] bytes = (line + System.lineSeparator()).getBytes(StandardCharsets.UTF_8);
    if (Files.notExists(folder)) {
      Files.createDirectory(folder);
    } else if (file.toFile().length() + bytes.length > MOST_BYTES) {
      Path dated = folder.resolve("lathewatch-" + STAMP.format(Instant.now()) + ".log");
      Files.move(file, dated, StandardCopyOption.REPLACE_EXISTING);
    }
    Files.write(file, bytes, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }
}
