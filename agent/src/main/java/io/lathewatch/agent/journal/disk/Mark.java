package io.lathewatch.agent.journal.disk;

import io.lathewatch.agent.event.JournalExtent;
import io.lathewatch.agent.event.Json;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.zip.CRC32;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * How far a database has come, in a small file beside it. SQLite takes a missing log or an older
 * copy for a whole database; a mark that is further on shows the loss. It is written after each
 * commit, so it may lag but never leads. The JSON of its value has no spaces.
 */
public final class Mark<T> {
  public static final Mark<JournalExtent> JOURNAL = new Mark<>("journal.mark", JournalExtent.class);

  private static final Logger LOG = LoggerFactory.getLogger(Mark.class);

  private static final int VERSION = 1;
  private static final int BYTES = 256;

  private final String name;
  private final Class<T> type;

  public Mark(String name, Class<T> type) {
    this.name = name;
    this.type = type;
  }

  /** Empty if it is missing or damaged. */
  public Optional<T> read(Path folder) {
    try (InputStream in = Files.newInputStream(folder.resolve(name))) {
      String line = new String(in.readNBytes(BYTES), StandardCharsets.US_ASCII).strip();
      String json = line.substring(line.lastIndexOf(' ') + 1);
      return line.equals(line(json))
          ? Optional.ofNullable(Json.MAPPER.readValue(json, type))
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** In place and of one length, which needs no room on a full disk. */
  public void write(Path folder, T reach) {
    String line = line(Json.write(reach));
    try {
      Files.writeString(
          folder.resolve(name),
          line + " ".repeat(BYTES - 1 - line.length()) + "\n",
          StandardOpenOption.CREATE,
          StandardOpenOption.WRITE);
    } catch (IOException e) {
      LOG.warn("{} cannot be written: {}", name, e.toString());
    }
  }

  private static String line(String json) {
    CRC32 sum = new CRC32();
    sum.update(json.getBytes(StandardCharsets.US_ASCII));
    return VERSION + " " + sum.getValue() + " " + json;
  }
}
