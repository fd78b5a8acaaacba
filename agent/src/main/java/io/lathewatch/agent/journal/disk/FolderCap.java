package io.lathewatch.agent.journal.disk;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the files that the agent wrote into one folder within a size and an age. */
public record FolderCap(Path folder, String namePattern, long mostBytes) {
  private static final Logger LOG = LoggerFactory.getLogger(FolderCap.class);

  private static final long FUTURE_MS = 60_000;

  private record Item(Path file, long bytes, long modifiedMs) {
    /** A file from the future was written before the clock went back, and so before the others. */
    boolean beforeTheJump(long nowMs) {
      return modifiedMs > nowMs + FUTURE_MS;
    }

    static Item of(Path file) {
      return new Item(file, file.toFile().length(), file.toFile().lastModified());
    }
  }

  /** The newest file is spared the size limit, since it may be in the middle of being written. */
  public void enforce(Instant expiry) {
    long nowMs = System.currentTimeMillis();
    List<Item> newestFirst =
        files(folder)
            .filter(file -> String.valueOf(file.getFileName()).matches(namePattern))
            .map(Item::of)
            .sorted(
                Comparator.comparing((Item item) -> !item.beforeTheJump(nowMs))
                    .thenComparingLong(Item::modifiedMs)
                    .thenComparing(Item::file)
                    .reversed())
            .toList();
    long bytes = 0;
    for (Item item : newestFirst) {
      boolean tooMuch = bytes > 0 && bytes + item.bytes() > mostBytes;
      bytes += item.bytes();
      if ((tooMuch || item.modifiedMs() < expiry.toEpochMilli()) && !remove(item.file())) {
        LOG.warn("{} is past the retention limit, but cannot be removed.", item.file());
      }
    }
  }

  /** The plain files of a folder; none if it cannot be listed. */
  public static Stream<Path> files(Path folder) {
    return Stream.ofNullable(folder.toFile().listFiles())
        .flatMap(Arrays::stream)
        .map(File::toPath)
        .filter(file -> Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS));
  }

  public static boolean remove(Path file) {
    return file.toFile().delete() || Files.notExists(file);
  }
}
