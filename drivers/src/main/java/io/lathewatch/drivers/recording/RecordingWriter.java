package io.lathewatch.drivers.recording;

import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.force.ChannelMap;
import io.lathewatch.drivers.force.ChannelMapping;
import io.lathewatch.drivers.force.FrameSink;
import io.lathewatch.drivers.force.StreamFormat;
import io.lathewatch.drivers.text.PendingFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a stream's raw channels with their map, clip limits and gaps, so that {@code replay} needs
 * no flags. It does I/O on the caller's thread, and throws {@link UncheckedIOException} if the disk
 * fails. A stream that comes back with other channels or another rate goes on in a further file,
 * {@code NAME-2.csv}.
 */
public final class RecordingWriter implements FrameSink, AutoCloseable {
  private final Path first;
  private final @Nullable ChannelMapping mapping;
  private final List<Path> files = new ArrayList<>();
  private final StringBuilder rows = new StringBuilder();
  private Path path;
  private PendingFile file;
  private @Nullable StreamFormat format;
  private long ticksPerSecond;
  private long indexOfTimeZero;
  private long nextIndex;
  private long framesInFile;
  private long frames;
  private boolean interrupted;
  private boolean closed;

  /** Throws {@link BadInputException} at once if the file cannot be written. */
  public RecordingWriter(Path file, @Nullable ChannelMapping mapping) {
    first = file;
    path = file;
    this.file = new PendingFile(file);
    this.mapping = mapping;
  }

  @Override
  public void opened(StreamFormat opened) {
    interrupted = false;
    if (opened.equals(format)) {
      event(OwnFormat.RESUMED);
      return;
    }
    if (format != null) {
      finishFile();
      path = files.isEmpty() ? first : furtherPath();
      file = new PendingFile(path);
    }
    format = opened;
    ticksPerSecond = (long) Math.pow(10, Math.ceil(Math.log10(opened.sampleRateHz())) + 2);
    file.append(OwnFormat.header(opened, inputs(opened)));
  }

  @Override
  public void frames(long firstIndex, float[] samples, int frameCount) {
    StreamFormat stream = Objects.requireNonNull(format, "frames before the stream was opened");
    if (framesInFile == 0) {
      indexOfTimeZero = firstIndex;
    } else if (firstIndex < nextIndex) {
      indexOfTimeZero -= nextIndex - firstIndex;
    }
    int width = stream.channels().size();
    for (int frame = 0; frame < frameCount; frame++) {
      rows.setLength(0);
      appendTime((firstIndex + frame - indexOfTimeZero) / stream.sampleRateHz());
      for (int channel = 0; channel < width; channel++) {
        rows.append(',').append(samples[frame * width + channel]);
      }
      file.append(rows.append('\n'));
    }
    nextIndex = firstIndex + frameCount;
    framesInFile += frameCount;
    frames += frameCount;
  }

  @Override
  public void interrupted(String reason) {
    if (!interrupted) {
      event(OwnFormat.INTERRUPTED, reason);
    }
    interrupted = true;
  }

  @Override
  public void spoiled(String reason) {
    if (format != null) {
      file.append(OwnFormat.line(OwnFormat.SPOILED, reason));
    }
  }

  @Override
  public void ended() {}

  public long frameCount() {
    return frames;
  }

  /** The files that are finished. There is none if no frame came. */
  public List<Path> files() {
    return List.copyOf(files);
  }

  /** Gives the file its name. Without a frame, nothing is written and nothing replaced. */
  @Override
  public void close() {
    if (!closed) {
      closed = true;
      finishFile();
    }
  }

  private void event(String keyword, Object... values) {
    if (framesInFile > 0) {
      file.append(OwnFormat.line(keyword, values));
    }
  }

  /** If the disk fails here, the part file stays: what it holds can be replayed. */
  private void finishFile() {
    if (framesInFile > 0) {
      file.commit();
      files.add(path);
    }
    file.close();
    framesInFile = 0;
  }

  private Path furtherPath() {
    String name = String.valueOf(first.getFileName());
    return IntStream.iterate(2, part -> part + 1)
        .mapToObj(
            part -> first.resolveSibling(name.replaceFirst("(\\.[^.]*)?$", "-" + part + "$0")))
        .filter(Files::notExists)
        .findFirst()
        .orElseThrow();
  }

  /** Raw channels are worth keeping even where the user's map does not fit them. */
  private List<ChannelMap.Input> inputs(StreamFormat stream) {
    try {
      return mapping == null ? List.of() : mapping.bind(stream).inputs();
    } catch (BadInputException doesNotFit) {
      return List.of();
    }
  }

  private void appendTime(double timeS) {
    long seconds = (long) timeS;
    long ticks = Math.min(ticksPerSecond - 1, Math.round((timeS - seconds) * ticksPerSecond));
    int point = rows.append(seconds).length();
    // The added 1 keeps the fraction's leading zeros, and its place takes the point.
    rows.append(ticksPerSecond + ticks).setCharAt(point, '.');
  }
}
