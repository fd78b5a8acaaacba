package io.lathewatch.agent.journal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Looks after the data folder's disk: free space, and the retention of captures and logs. */
final class DiskKeeper {
  static final String FULL = "The disk that holds the data folder is full.";

  private static final Logger LOG = LoggerFactory.getLogger(DiskKeeper.class);
  private static final int RESERVE_BYTES = 512 << 10;

  private final Path folder;
  private final JournalSettings settings;
  private volatile @Nullable String fault;

  DiskKeeper(Path folder, JournalSettings settings) {
    this.folder = folder;
    this.settings = settings;
  }

  /** Safe from any thread, and never waits for the disk. */
  @Nullable String fault() {
    return fault;
  }

  /**
   * SQLite cannot even open a journal on a full disk. A reserve file is given up then, so that an
   * agent that is started again still monitors and shows the alarm.
   */
  void makeRoomToOpen() {
    Path reserve = folder.resolve("journal.reserve");
    try {
      if (freeBytes() < RESERVE_BYTES) {
        Files.deleteIfExists(reserve);
      } else if (freeBytes() > 4L * RESERVE_BYTES && reserve.toFile().length() < RESERVE_BYTES) {
        byte[] incompressible = new byte[RESERVE_BYTES];
        new SplittableRandom().nextBytes(incompressible);
        Files.write(reserve, incompressible);
      }
    } catch (IOException e) {
      LOG.debug("No reserve file", e);
    }
  }

  void check() {
    if (!Files.exists(folder.resolve(Schema.FILE))) {
      fault = "The journal file is gone from the data folder. Restart the agent.";
    } else {
      // Twice the limit ends the fault, so that it does not come and go with each file written.
      long leastBytes = JournalSettings.bytes(settings.minFreeMb()) * (fault == null ? 1 : 2);
      fault = freeBytes() < leastBytes ? FULL : null;
    }
  }

  void removeOldFiles() {
    Instant expiry = settings.expiry(Instant.now());
    long captureBytes = JournalSettings.bytes(settings.capturesMb());
    new FolderCap(folder.resolve("captures"), ".*alarm-\\d+\\.csv.*", captureBytes).enforce(expiry);
    long logBytes = JournalSettings.bytes(settings.logsMb());
    new FolderCap(folder.resolve("logs"), "lathewatch.*\\.log", logBytes).enforce(expiry);
  }

  private long freeBytes() {
    return folder.toFile().getUsableSpace();
  }
}
