package io.lathewatch.agent.journal;

import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.EventSink;
import io.lathewatch.agent.event.SavedState;
import io.lathewatch.agent.service.DaemonThreads;
import io.lathewatch.drivers.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Stores events and state in order and durably, on a thread of its own. Every method is safe from
 * any thread. While the disk is full or stalled, events wait in a bounded backlog and are stored
 * later. Offsets never do: they come back through {@link JournalListener#unstored}.
 */
public final class Journal implements EventSink, SavedState, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Journal.class);
  private static final Duration CLOSE_LIMIT = Duration.ofSeconds(20);

  private final Backlog backlog = new Backlog();
  private final Map<String, Object> savedInThisRun = new ConcurrentHashMap<>();
  private final Duration patience;
  private final JournalListener listener;
  private final DiskKeeper disk;
  private final JournalReader reader;
  private final JournalWriter writer;
  private final Thread writing;
  private final long lastIdAtOpening;

  /** Two threads, so that the watch goes on while the other hangs on the disk. */
  private final ScheduledExecutorService timers =
      Executors.newScheduledThreadPool(2, DaemonThreads.named("journal-watch"));

  private volatile @Nullable String fault;

  private Journal(Path dataFolder, JournalSettings settings, JournalListener listener) {
    this.patience = settings.patience();
    this.listener = new GuardedListener(listener);
    disk = new DiskKeeper(dataFolder, settings);
    disk.makeRoomToOpen();
    JournalFile file = JournalFile.open(dataFolder.resolve(Schema.FILE));
    reader = JournalReader.open(dataFolder);
    lastIdAtOpening = reader.lastId();
    writer = new JournalWriter(file, backlog, settings, this.listener::stored);
    writing = DaemonThreads.named("journal").newThread(writer);
  }

  /** Opens or creates the journal of a data folder, whose lock the caller holds. */
  public static Journal open(Path dataFolder, JournalSettings settings, JournalListener listener) {
    try {
      Files.createDirectories(dataFolder);
    } catch (IOException e) {
      throw new BadInputException(dataFolder + ": the data folder cannot be made: " + e, e);
    }
    EventTypes.prepare();
    Journal journal = new Journal(dataFolder, settings, listener);
    journal.start();
    return journal;
  }

  /** Where the signal around an alarm is kept. Retention covers that folder. */
  public static Path captureFile(Path dataFolder, long alarmId) {
    return dataFolder.resolve("captures").resolve("alarm-" + alarmId + ".csv");
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The tasks end with the executor.
  private void start() {
    disk.check();
    writing.start();
    timers.scheduleWithFixedDelay(this::watch, 50, 50, TimeUnit.MILLISECONDS);
    timers.scheduleWithFixedDelay(this::keepDisk, 0, 2, TimeUnit.SECONDS);
  }

  @Override
  public void emit(Event event) {
    if (event instanceof Event.OffsetDecided && (fault != null || disk.fault() != null)) {
      backlog.countLost();
      listener.unstored(event);
    } else if (!backlog.add(event)) {
      listener.unstored(event);
    }
  }

  @Override
  public void save(String key, Object state) {
    savedInThisRun.put(key, state);
    backlog.save(key, state);
  }

  @Override
  public <T> Optional<T> load(String key, Class<T> type) {
    Object state = savedInThisRun.get(key);
    return type.isInstance(state) ? Optional.of(type.cast(state)) : reader.load(key, type);
  }

  /** Entries that are stored from now on carry their tool's name, given here by its number. */
  public void nameTools(Map<Integer, String> names) {
    save(Schema.TOOL_NAMES_KEY, Map.copyOf(names));
  }

  /** True once all that was emitted and saved so far is committed; false if that is not prompt. */
  public CompletableFuture<Boolean> flushed() {
    return backlog.flush();
  }

  /** Entries with a higher id are of this run. */
  public long lastIdAtOpening() {
    return lastIdAtOpening;
  }

  /** For queries. It is closed with the journal. */
  public JournalReader reader() {
    return reader;
  }

  /** The newest entries of these types, or of any type if none is named, oldest first. */
  public List<JournalEntry> latest(int count, Set<String> types) {
    return reader.latest(JournalQuery.ofTypes(types), count);
  }

  /** The newest events of one type, oldest first. */
  public <E extends Event> List<E> latest(int count, Class<E> type) {
    return latest(count, Set.of(EventTypes.name(type))).stream()
        .map(JournalEntry::event)
        .filter(type::isInstance)
        .map(type::cast)
        .toList();
  }

  private void keepDisk() {
    disk.removeOldFiles();
    disk.check();
  }

  private void watch() {
    String stuck = whyStuck();
    String now = stuck != null ? stuck : whyUnreliable();
    if (!Objects.equals(now, fault)) {
      fault = now;
      listener.storage(now);
    }
    if (stuck != null) {
      giveUp();
    }
  }

  private @Nullable String whyStuck() {
    String failure = writer.failure();
    if (failure == null && backlog.waitedLongerThan(patience)) {
      return "The journal has stalled: the disk does not answer, or another program has locked "
          + Schema.FILE
          + ".";
    }
    return failure;
  }

  private @Nullable String whyUnreliable() {
    return backlog.overflowed()
        ? "Events come faster than the journal can store them."
        : disk.fault();
  }

  private void giveUp() {
    backlog.giveUpFlushes().forEach(flush -> flush.complete(false));
    backlog.giveUpOffsets().forEach(listener::unstored);
  }

  /** Stores what is waiting, unless the disk will not take it. */
  @Override
  public void close() {
    // The writer must be the last to close: a reader cannot fold the log into the file.
    reader.close();
    backlog.close();

    try {
      writing.join(CLOSE_LIMIT.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    timers.shutdownNow();
    giveUp();
    int unstored = backlog.batch().events().size();
    if (unstored > 0) {
      LOG.error("The journal closed with {} events that it could not store.", unstored);
    }
  }
}
