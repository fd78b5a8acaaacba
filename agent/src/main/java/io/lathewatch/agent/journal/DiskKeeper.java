package io.lathewatch.agent.journal;

import io.lathewatch.agent.journal.disk.FolderCap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Looks after the data folder's disk: free space, and the retention of captures and logs. */
final class DiskKeeper {
  static final String FULL = "The disk that holds the data folder is full.";

  private static final Logger LOG = LoggerFactory.getLogger(DiskKeeper.class);
  private static final int RESERVE_BYTES = 512 << 10;

  /** The write-ahead log stays below this while nothing holds on to it. */
  static final long USUAL_LOG_BYTES = 3 << 20;

  private static final long LONG_LOG_BYTES = 64 << 20;
  private static final String LONG_READER =
      "Another program has been reading the journal for so long that its log has grown to %d MB.";

  private final Path folder;
  private final JournalSettings settings;
  private volatile @Nullable String fault;
  private volatile @Nullable String warning;
  private long lastLogBytes;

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

  /** As {@link #fault}, for what does not stop offsets yet. */
  @Nullable String warning() {
    return warning;
  }

  void check() {
    Path file = folder.resolve(Schema.FILE);
    // One large commit leaves a long log too, but only until the next check.
    long nowBytes = Recovery.with(file, "-wal").toFile().length();
    long logBytes = Math.min(nowBytes, lastLogBytes);
    lastLogBytes = nowBytes;
    long mostBytes = JournalSettings.bytes(settings.journalMb());
    long roomBytes = Math.min(LONG_LOG_BYTES, mostBytes - file.toFile().length());
    warning =
        logBytes > Math.max(USUAL_LOG_BYTES, roomBytes)
            ? LONG_READER.formatted(logBytes >> 20)
            : null;
    // Twice the limit ends the fault, so that it does not come and go with each file written.
    long leastBytes = JournalSettings.bytes(settings.minFreeMb()) * (FULL.equals(fault) ? 2 : 1);
    if (!Files.exists(file)) {
      fault = "The journal file is gone from the data folder. Restart the agent.";
    } else if (freeBytes() < leastBytes) {
      fault = FULL;
    } else {
      fault =
          warning != null && logBytes > mostBytes
              ? "Another program has been reading the journal for so long that its log is larger than journal_mb. Close that program."
              : null;
    }
  }

  void removeOldFiles(Optional<Instant> now) {
    Instant expiry = settings.expiry(now);
    long captureBytes = JournalSettings.bytes(settings.capturesMb());
    new FolderCap(folder.resolve("captures"), ".*alarm-\\d+\\.csv.*", captureBytes).enforce(expiry);
    long logBytes = JournalSettings.bytes(settings.logsMb());
    new FolderCap(folder.resolve("logs"), "lathewatch.*\\.log", logBytes).enforce(expiry);
  }

  private long freeBytes() {
    return folder.toFile().getUsableSpace();
  }
}
