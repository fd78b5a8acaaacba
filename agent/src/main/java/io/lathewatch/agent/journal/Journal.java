package io.lathewatch.agent.journal;

import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.EventSink;
import io.lathewatch.agent.event.SavedState;
import io.lathewatch.agent.journal.disk.ClockWatch;
import io.lathewatch.agent.journal.disk.FolderCap;
import io.lathewatch.agent.service.DaemonThreads;
import io.lathewatch.drivers.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.InstantSource;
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
import java.util.stream.Stream;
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

  private final Backlog backlog;
  private final Map<String, Object> savedInThisRun = new ConcurrentHashMap<>();
  private final Duration patience;
  private final JournalListener listener;
  private final DiskKeeper disk;
  private final JournalReader reader;
  private final JournalWriter writer;
  private final Thread writing;
  private final long lastIdAtOpening;
  private final ClockWatch clockWatch;

  /** Why the data folder's own journal could not be opened; null if it was. */
  private final @Nullable String standingIn;

  private final Path folder;

  /** Two threads, so that the watch goes on while the other hangs on the disk. */
  private final ScheduledExecutorService timers =
      Executors.newScheduledThreadPool(2, DaemonThreads.named("journal-watch"));

  private volatile @Nullable String fault;

  private Journal(
      Path folder,
      JournalSettings settings,
      JournalListener listener,
      InstantSource clock,
      @Nullable String standingIn)
      throws SQLException, IOException {
    this.folder = folder;
    this.standingIn = standingIn;
    this.patience = settings.patience();
    this.listener = new GuardedListener(listener);
    backlog = new Backlog(clock);
    disk = new DiskKeeper(folder, settings);
    disk.makeRoomToOpen();
    JournalFile file = Recovery.open(folder);
    reader = JournalReader.open(folder);
    lastIdAtOpening = reader.lastId();
    clockWatch =
        new ClockWatch(
            clock,
            () -> System.nanoTime() / 1_000_000,
            settings.keepDays(),
            this,
            savedClock(),
            latest(1, Set.of()).stream().map(JournalEntry::time).findFirst().orElse(null));
    writer =
        new JournalWriter(
            file, reader, backlog, settings, clockWatch::trusted, this.listener::stored);
    writing = DaemonThreads.named("journal").newThread(writer);
  }

  /**
   * Opens or creates the journal of a data folder, whose lock the caller holds. A damaged one is
   * rebuilt, with a {@link Loss}. For one that cannot be opened, a temporary one stands in, with a
   * lasting fault. Only a newer journal and another program's database are refused.
   */
  public static Journal open(Path dataFolder, JournalSettings settings, JournalListener listener) {
    return open(dataFolder, settings, listener, InstantSource.system());
  }

  static Journal open(
      Path dataFolder, JournalSettings settings, JournalListener listener, InstantSource clock) {
    EventTypes.prepare();
    try {
      return new Journal(Files.createDirectories(dataFolder), settings, listener, clock, null)
          .start();
    } catch (SQLException | IOException e) {
      String fault =
          "The journal in %s cannot be opened, so nothing is kept: %s. See to the rights and the room there, and restart the agent."
              .formatted(dataFolder, e.getMessage());
      LOG.error(fault);
      try {
        return new Journal(
                Files.createTempDirectory("lathewatch-journal"), settings, listener, clock, fault)
            .start();
      } catch (SQLException | IOException again) {
        throw new BadInputException(fault, again);
      }
    }
  }

  private ClockWatch.@Nullable State savedClock() {
    try {
      return reader.load(ClockWatch.KEY, ClockWatch.State.class).orElse(null);
    } catch (BadInputException e) {
      return null;
    }
  }

  /** Where the signal around an alarm is kept. Retention covers that folder. */
  public static Path captureFile(Path dataFolder, long alarmId) {
    return dataFolder.resolve("captures").resolve("alarm-" + alarmId + ".csv");
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The tasks end with the executor.
  private Journal start() {
    disk.check();
    fault = standingIn;
    if (standingIn != null) {
      listener.storage(standingIn);
    }
    writing.start();
    timers.scheduleWithFixedDelay(this::watch, 50, 50, TimeUnit.MILLISECONDS);
    timers.scheduleWithFixedDelay(this::keepDisk, 0, 2, TimeUnit.SECONDS);
    return this;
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

  /**
   * Spares the disk a commit for each thing that a short piece of work emits or saves. It is no
   * transaction: a commit that is due anyway may take a part.
   */
  public void together(Runnable work) {
    backlog.gather(true);
    try {
      work.run();
    } finally {
      backlog.gather(false);
    }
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
    return standingIn == null ? backlog.flush() : CompletableFuture.completedFuture(false);
  }

  /** A random name. With it, an id is unique anywhere. It changes when entries were lost. */
  public String identity() {
    return load(Schema.IDENTITY_KEY, String.class).orElse("");
  }

  /** For a journal that turns out to be a copy, whose next ids were given before. */
  public void renewIdentity() {
    save(Schema.IDENTITY_KEY, Schema.newIdentity());
  }

  /** A sentence on what will become a fault if it lasts. */
  public Optional<String> warning() {
    return Optional.ofNullable(disk.warning());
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
    disk.removeOldFiles(clockWatch.trusted());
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
    if (standingIn != null) {
      return standingIn;
    }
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
    if (standingIn != null) {
      Stream.concat(FolderCap.files(folder), Stream.of(folder)).forEach(FolderCap::remove);
    }
  }
}
