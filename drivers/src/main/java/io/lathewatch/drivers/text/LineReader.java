package io.lathewatch.drivers.text;

import io.lathewatch.drivers.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/**
 * The lines of a text file in constant memory. A caller takes a line as a string, or parses it in
 * place from {@link #buffer} and then calls {@link #passed}.
 */
public final class LineReader implements AutoCloseable {
  public static final int MAX_LINE_BYTES = 64 * 1024;

  private final Path file;
  private final InputStream in;
  private final byte[] buffer = new byte[2 * MAX_LINE_BYTES + 16];
  private int position;
  private int wholeLinesEnd;
  private int end;
  private long lineNumber;
  private long bytesRead;
  private boolean afterReturn;
  private boolean unterminated;

  private LineReader(Path file, InputStream in) {
    this.file = file;
    this.in = in;
  }

  public static LineReader open(Path file) {
    try {
      InputStream stored = TextFile.open(file);
      try {
        return new LineReader(file, TextFile.narrowed(file, stored));
      } catch (IOException | BadInputException e) {
        stored.close();
        throw e;
      }
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }

  /** If true, the buffer holds a whole line from {@link #position}, with a CR or LF at its end. */
  public boolean hasNext() {
    while (position < wholeLinesEnd || fill()) {
      boolean secondHalf = afterReturn && buffer[position] == '\n';
      afterReturn = false;
      if (!secondHalf) {
        return true;
      }
      position++;
    }
    return false;
  }

  /** Only after {@link #hasNext}. */
  public String next() {
    int start = position;
    int stop = start;
    while (!endsLine(buffer[stop])) {
      stop++;
    }
    passed(stop);
    String line = TextFile.decode(buffer, start, stop);
    // Files that were joined carry their byte-order marks inside.
    return line.startsWith("\uFEFF") ? line.substring(1) : line;
  }

  /** Moves past the line whose CR or LF is at this place in the buffer. */
  public void passed(int lineEnd) {
    if (lineEnd - position > MAX_LINE_BYTES) {
      throw tooLong();
    }
    afterReturn = buffer[lineEnd] == '\r';
    position = lineEnd + 1;
    lineNumber++;
  }

  public byte[] buffer() {
    return buffer;
  }

  public int position() {
    return position;
  }

  /** Of the line last passed, counted from 1. */
  public long lineNumber() {
    return lineNumber;
  }

  /** Whether the file has come to a last line that has no line end, and so may be cut off. */
  public boolean unterminated() {
    return unterminated;
  }

  /** The share of the file that has been read, from 0 to 1. */
  public double progress() {
    double storedPerByte = in instanceof Utf8Stream ? 2 : 1;
    return Math.min(1, bytesRead * storedPerByte / Math.max(1, file.toFile().length()));
  }

  public static boolean endsLine(int character) {
    return character == '\n' || character == '\r';
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }

  private boolean fill() {
    System.arraycopy(buffer, position, buffer, 0, end - position);
    end -= position;
    position = 0;
    int count = read();
    end += count;
    if (count == 0 && end > 0) {
      buffer[end++] = '\n';
      unterminated = true;
    }
    wholeLinesEnd = end;
    while (wholeLinesEnd > 0 && !endsLine(buffer[wholeLinesEnd - 1])) {
      wholeLinesEnd--;
    }
    if (wholeLinesEnd == 0 && end > MAX_LINE_BYTES) {
      throw tooLong();
    }
    return wholeLinesEnd > 0 || (end > 0 && fill());
  }

  private int read() {
    try {
      int count = in.readNBytes(buffer, end, 2 * MAX_LINE_BYTES + 1 - end);
      bytesRead += count;
      return count;
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }

  private BadInputException tooLong() {
    return new BadInputException(
        "%s, line %d: the line is longer than the limit of %d KiB. Give one frame on each line."
            .formatted(file, lineNumber + 1, MAX_LINE_BYTES / 1024));
  }
}
