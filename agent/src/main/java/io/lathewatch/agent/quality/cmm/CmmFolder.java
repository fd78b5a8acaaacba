package io.lathewatch.agent.quality.cmm;

import io.lathewatch.agent.api.AgentApi;
import io.lathewatch.agent.api.Outcome;
import io.lathewatch.agent.quality.records.RecordFile;
import io.lathewatch.agent.quality.records.RecordKeeper;
import io.lathewatch.agent.service.DaemonThreads;
import io.lathewatch.agent.service.Sha256;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.live.Backoff;
import io.lathewatch.drivers.text.LineReader;
import io.lathewatch.drivers.text.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Watches the CMM's folder on a thread of its own. It only ever reads there. */
public final class CmmFolder implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(CmmFolder.class);
  private static final int MOST_FILES = 50_000;
  private static final int FILES_SHOWN = 50;
  private static final int ROWS_SHOWN = 50;
  private static final String SHOWN = "cmm-files";

  /** A last line with no line end may be cut off, so its file must rest so many times longer. */
  private static final int LONGER_IF_OPEN = 12;

  /** Calypso's other two tables hold no results. A workbook is looked at, to be refused aloud. */
  private static final Pattern NAME =
      Pattern.compile("(?is)(?![.~])(?!.*_(hdr|fet)\\.txt$).*\\.(csv|tsv|txt|dfq|xlsx?)");

  /**
   * What came of a file.
   *
   * @param id the hash of its content
   * @param fault why none of it could be read; empty if it could
   * @param unmatched the first of the rows that were not taken
   */
  public record Result(
      String id,
      String file,
      long timeMs,
      int rows,
      int taken,
      String fault,
      List<CmmRow> unmatched) {}

  /** The files are the last ones, newest first. */
  public record View(String folder, @Nullable String fault, List<Result> files) {}

  record Shown(List<Result> files) {}

  private record Stamp(long bytes, FileTime modified) {}

  private record Seen(Stamp stamp, long sinceNs, boolean done) {}

  private final CmmSettings settings;
  private final RecordKeeper keeper;
  private final AgentApi api;
  private final Backoff pace = new Backoff();
  private final Thread thread = DaemonThreads.named("cmm").newThread(this::run);
  private Map<Path, Seen> seen = new HashMap<>();
  private volatile @Nullable String fault;
  private volatile List<Result> shown = List.of();

  private CmmFolder(CmmSettings settings, RecordKeeper keeper, AgentApi api) {
    this.settings = settings;
    this.keeper = keeper;
    this.api = api;
  }

  public static CmmFolder start(CmmSettings settings, RecordKeeper keeper, AgentApi api) {
    CmmFolder folder = new CmmFolder(settings, keeper, api);
    folder.thread.start();
    return folder;
  }

  /** Never waits. */
  public View view() {
    return new View(settings.folder().toString(), fault, shown);
  }

  /** Matches a file's rows anew, as after a part has been named. */
  public Outcome retry(String id) {
    Result old = shown.stream().filter(result -> result.id().equals(id)).findFirst().orElse(null);
    if (old == null) {
      return Outcome.refused("That file is not among the last %d.".formatted(FILES_SHOWN));
    }
    Path file = settings.folder().resolve(old.file());
    byte[] bytes = TextFile.bytes(file, CmmFile.MOST_BYTES);
    if (!hash(bytes).equals(id)) {
      return Outcome.refused("The file has changed since, and is taken as a new one.");
    }
    Result now =
        take(
            file,
            bytes,
            Instant.ofEpochMilli(Math.min(old.timeMs(), file.toFile().lastModified())));
    return Outcome.done("%d of its %d results are taken.".formatted(now.taken(), now.rows()));
  }

  private void run() {
    while (!pace.stopped()) {
      String now;
      try {
        now = look();
      } catch (IOException | UncheckedIOException e) {
        now =
            settings.folder()
                + ": cannot be listed. Check that the share is mounted, and this user's rights.";
      } catch (RuntimeException e) {
        now = e instanceof BadInputException ? e.getMessage() : e.toString();
      }
      if (now != null && !now.equals(fault)) {
        LOG.warn("The CMM's folder: {}", now);
      }
      fault = now;
      pace.sleep(Math.round(Math.min(2000, settings.settleS() * 400)));
    }
  }

  /** Gives the fault of a file that could not be opened; it is tried again. */
  private @Nullable String look() throws IOException {
    synchronized (this) {
      shown = keeper.file().load(SHOWN, Shown.class).map(Shown::files).orElse(List.of());
    }
    Map<Path, Seen> now = list();
    seen = now;
    String trouble = null;
    List<Map.Entry<Path, Seen>> due =
        now.entrySet().stream()
            .filter(
                file -> !file.getValue().done() && restedS(file.getValue()) >= settings.settleS())
            .sorted(Comparator.comparing(file -> file.getValue().stamp().modified()))
            .toList();
    for (Map.Entry<Path, Seen> file : due) {
      try {
        Seen was = file.getValue();
        file.setValue(
            new Seen(
                was.stamp(), was.sinceNs(), !pace.stopped() && takeIfWhole(file.getKey(), was)));
      } catch (BadInputException e) {
        trouble = e.getMessage();
      }
    }
    return trouble;
  }

  private Map<Path, Seen> list() throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.list(settings.folder())) {
      files =
          all.filter(file -> NAME.matcher(file.getFileName().toString()).matches())
              .limit(MOST_FILES + 1L)
              .toList();
    }
    if (files.size() > MOST_FILES) {
      throw new BadInputException(
          "%s: holds more than the limit of %d files. Move the old ones away."
              .formatted(settings.folder(), MOST_FILES));
    }
    Map<Path, Seen> now = new HashMap<>();
    for (Path file : files) {
      Seen old = seen.get(file);
      stamp(file)
          .ifPresent(
              stamp ->
                  now.put(
                      file,
                      old != null && old.stamp().equals(stamp)
                          ? old
                          : new Seen(stamp, System.nanoTime(), false)));
    }
    return now;
  }

  private static Optional<Stamp> stamp(Path file) {
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      return Optional.of(new Stamp(now.size(), now.lastModifiedTime()))
          .filter(unused -> now.isRegularFile() && now.size() > 0);
    } catch (IOException gone) {
      return Optional.empty();
    }
  }

  private static double restedS(Seen file) {
    return (System.nanoTime() - file.sinceNs()) / 1e9;
  }

  private boolean takeIfWhole(Path file, Seen was) {
    byte[] bytes = TextFile.bytes(file, CmmFile.MOST_BYTES);
    if (keeper.file().load(key(hash(bytes)), Long.class).isPresent()) {
      return true;
    }
    boolean whole =
        stamp(file).equals(Optional.of(was.stamp()))
            && (endsLine(bytes) || restedS(was) >= LONGER_IF_OPEN * settings.settleS());
    if (whole) {
      take(file, bytes, was.stamp().modified().toInstant());
    }
    return whole;
  }

  /** In UTF-16 a NUL may follow. */
  private static boolean endsLine(byte[] bytes) {
    int last = bytes.length - (bytes.length > 1 && bytes[bytes.length - 1] == 0 ? 2 : 1);
    return last >= 0 && LineReader.endsLine(bytes[last]);
  }

  private synchronized Result take(Path file, byte[] bytes, Instant written) {
    String name = file.getFileName().toString();
    CmmMatcher matcher = new CmmMatcher(settings, keeper.fresh(), api, name, written);
    List<CmmRow> rows = List.of();
    String refusal = "";
    try {
      rows = CmmFile.rows(file.getFileName(), bytes, settings);
    } catch (BadInputException e) {
      refusal = String.valueOf(e.getMessage());
    }
    List<CmmRow> unmatched = new ArrayList<>();
    for (CmmRow row : rows) {
      matcher.enter(row).ifPresent(why -> unmatched.add(row.refused(why)));
    }
    if (pace.stopped() || keeper.fault() != null) {
      throw new BadInputException(name + ": was taken in part, and will be taken again.");
    }
    Result result =
        new Result(
            hash(bytes),
            name,
            System.currentTimeMillis(),
            rows.size(),
            rows.size() - unmatched.size(),
            refusal,
            unmatched.stream().limit(ROWS_SHOWN).toList());
    keep(result);
    return result;
  }

  private void keep(Result result) {
    List<Result> now =
        Stream.concat(
                Stream.of(result), shown.stream().filter(old -> !old.id().equals(result.id())))
            .limit(FILES_SHOWN)
            .toList();
    RecordFile store = keeper.file();
    store.transaction(
        () -> {
          store.save(key(result.id()), result.timeMs());
          store.save(SHOWN, new Shown(now));
        });
    shown = now;
    LOG.info(
        "CMM file {}: {} of {} results taken. {}",
        result.file(),
        result.taken(),
        result.rows(),
        result.fault());
  }

  private static String key(String hash) {
    return "cmm-" + hash;
  }

  private static String hash(byte[] bytes) {
    return HexFormat.of().formatHex(Sha256.of(bytes));
  }

  @Override
  public void close() {
    pace.stop();
    DaemonThreads.awaitEnd(thread, 3000);
  }
}
