package io.lathewatch.agent.setup.draft;

import io.lathewatch.drivers.text.PendingFile;
import io.lathewatch.drivers.text.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Objects;
import java.util.stream.IntStream;

/** A draft and its file. Saving is all or nothing, and never undoes somebody else's edit. */
public final class KeptFile {
  private static final int MOST_BYTES = 1 << 20;

  private final Path path;
  private final Draft draft;
  private String onDisk;

  /** Starts from the text if there is no such file, or if it is empty. */
  public KeptFile(Path path, String fresh) {
    this.path = path;
    onDisk = read();
    draft = new Draft(path.toString(), onDisk.isBlank() ? fresh : onDisk);
  }

  private String read() {
    if (path.toFile().length() == 0) {
      return "";
    }
    byte[] bytes = TextFile.bytes(path, MOST_BYTES);
    String text = TextFile.text(path, bytes);
    return IntStream.range(0, bytes.length).anyMatch(i -> bytes[i] == '\r')
        ? text.replace("\n", "\r\n")
        : text;
  }

  public Path path() {
    return path;
  }

  public Path folder() {
    return Objects.requireNonNull(path.toAbsolutePath().getParent());
  }

  public Draft draft() {
    return draft;
  }

  public boolean isNew() {
    return onDisk.isBlank();
  }

  public void save() {
    String text = draft.text();
    if (text.equals(onDisk)) {
      return;
    }
    if (!read().equals(onDisk)) {
      throw new IllegalStateException(
          path
              + " was changed by something else in the meantime, and is left as it is. Run setup again.");
    }
    try {
      Path real = Files.exists(path) ? path.toRealPath() : path;
      PosixFileAttributeView view = Files.getFileAttributeView(real, PosixFileAttributeView.class);
      PosixFileAttributes before =
          view == null || !Files.exists(real) ? null : view.readAttributes();
      PendingFile.write(real, text);
      onDisk = text;
      if (view != null && before != null) {
        view.setPermissions(before.permissions());
        keepOwner(view, before);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(path + ": cannot be written: " + e.getMessage(), e);
    }
  }

  private static void keepOwner(PosixFileAttributeView view, PosixFileAttributes before) {
    try {
      view.setGroup(before.group());
      view.setOwner(before.owner());
    } catch (IOException notAllowed) {
      // As with any editor, the file then belongs to whoever wrote it.
    }
  }
}
