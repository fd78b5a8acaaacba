package io.lathewatch.agent.journal.disk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The files that SQLite has open. It goes on writing to one that was deleted, and says nothing.
 *
 * @param journal what the file system knows the file by; the other two likewise
 */
public record OpenFiles(
    @Nullable Object journal, @Nullable Object log, @Nullable Object index, long logBytes) {
  public static OpenFiles of(Path file) {
    Path log = Path.of(file + "-wal");
    return new OpenFiles(key(file), key(log), key(Path.of(file + "-shm")), log.toFile().length());
  }

  public boolean same(OpenFiles earlier) {
    return sameJournal(earlier) && sameLog(earlier);
  }

  public boolean sameJournal(OpenFiles earlier) {
    return Objects.equals(journal, earlier.journal);
  }

  public boolean sameLog(OpenFiles earlier) {
    return Objects.equals(log, earlier.log) && Objects.equals(index, earlier.index);
  }

  /** Windows gives no key, and lets nobody delete an open file. */
  private static @Nullable Object key(Path file) {
    try {
      return Files.readAttributes(file, BasicFileAttributes.class).fileKey();
    } catch (IOException e) {
      return null;
    }
  }
}
