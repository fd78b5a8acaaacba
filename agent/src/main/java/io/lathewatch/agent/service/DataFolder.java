package io.lathewatch.agent.service;

import io.lathewatch.drivers.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The lock that keeps a second agent out of a data folder. It ends with the process. */
public final class DataFolder implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(DataFolder.class);
  private static final String LOCK_FILE = "agent.lock";

  /** Windows forbids reading a locked range, so the lock lies beyond the process id. */
  private static final long LOCK_POSITION = 1024;

  /**
   * POSIX drops a process's lock when it closes any handle to the file, so none is opened twice.
   */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final FileChannel channel;

  private DataFolder(Path path, FileChannel channel) {
    this.path = path;
    this.channel = channel;
  }

  /** Makes the folder if need be, and locks it. */
  public static DataFolder lock(Path folder) {
    try {
      Path real =
          (Files.isDirectory(folder) ? folder : Files.createDirectories(folder)).toRealPath();
      if (!HELD.add(real)) {
        throw inUse(folder, String.valueOf(ProcessHandle.current().pid()));
      }
      try {
        return new DataFolder(real, acquire(folder));
      } catch (IOException | RuntimeException e) {
        HELD.remove(real);
        throw e;
      }
    } catch (IOException e) {
      throw new BadInputException(
          folder
              + ": cannot be the data folder: "
              + reason(e)
              + ". Set data_folder to a folder that this user may write to.",
          e);
    }
  }

  private static FileChannel acquire(Path folder) throws IOException {
    Path file = folder.resolve(LOCK_FILE);
    FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      if (channel.tryLock(LOCK_POSITION, 1, false) == null) {
        throw inUse(
            folder, new String(Files.readAllBytes(file), StandardCharsets.US_ASCII).strip());
      }
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
    signWithProcessId(channel);
    return channel;
  }

  /** Only for the message that a second agent gives, so a full disk is no reason to stop. */
  private static void signWithProcessId(FileChannel channel) {
    try {
      ByteBuffer id = StandardCharsets.US_ASCII.encode(ProcessHandle.current().pid() + "\n");
      channel.truncate(channel.write(id, 0));
    } catch (IOException e) {
      LOG.debug("The process id was not written", e);
    }
  }

  private static BadInputException inUse(Path folder, String processId) {
    String who = processId.matches("\\d{1,18}") ? " (process " + processId + ")" : "";
    return new BadInputException(
        folder
            + ": another agent is running on this data folder"
            + who
            + ". Stop it, or give each machine its own data_folder.");
  }

  private static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    return e instanceof FileAlreadyExistsException
        ? "a file is in the way"
        : String.valueOf(e.getMessage());
  }

  public Path path() {
    return path;
  }

  /** The file stays: removing it would let two later agents lock two different files. */
  @Override
  public synchronized void close() {
    if (channel.isOpen()) {
      try {
        channel.close();
      } catch (IOException e) {
        LOG.warn("The lock on {} was not released", path, e);
      }
      HELD.remove(path);
    }
  }
}
