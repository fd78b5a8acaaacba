package io.lathewatch.agent.quality.records;

import io.lathewatch.agent.compensation.ledger.BoreViews;
import io.lathewatch.agent.journal.Journal;
import io.lathewatch.agent.journal.disk.OpenFiles;
import io.lathewatch.agent.service.DaemonThreads;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.live.Backoff;
import java.nio.file.Path;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the records up to date on a thread of its own. Its failure stops nothing else. */
public final class RecordKeeper implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RecordKeeper.class);
  private static final String TOLD = "loss-told";
  private static final long PERIOD_MS = 250;
  private static final long RETRY_MS = 2000;

  /** Hears what a person must know. */
  public interface Listener {
    /** Why the records are not kept; empty once they are again. */
    void fault(Optional<String> why);

    default void lost(String evidence) {}
  }

  private final Path dataFolder;
  private final Journal journal;
  private final Recorder.Agent agent;
  private final Listener listener;
  private final Backoff pace = new Backoff();
  private final Thread thread = DaemonThreads.named("records").newThread(this::run);
  private final ReentrantLock stepping = new ReentrantLock(true);
  private @Nullable NavigableMap<Long, BoreViews.Judged> atStart;
  private @Nullable Recorder recorder;
  private @Nullable OpenFiles openFiles;
  private boolean suspect;
  private volatile @Nullable RecordFile file;
  private volatile @Nullable String fault;

  private RecordKeeper(Path dataFolder, Journal journal, Recorder.Agent agent, Listener listener) {
    this.dataFolder = dataFolder;
    this.journal = journal;
    this.agent = agent;
    this.listener = listener;
    atStart = agent.bores();
  }

  /** Call it before the first request of the NC program can come. */
  public static RecordKeeper start(
      Path dataFolder, Journal journal, Recorder.Agent agent, Listener listener) {
    RecordKeeper keeper = new RecordKeeper(dataFolder, journal, agent, listener);
    keeper.thread.start();
    return keeper;
  }

  /** Why the records are not being kept; null while they are. */
  public @Nullable String fault() {
    return fault;
  }

  /** Throws {@link BadInputException} while they cannot be opened. */
  public RecordFile file() {
    if (file == null && fault == null) {
      step();
    }
    RecordFile open = file;
    if (open == null) {
      throw new BadInputException(Objects.requireNonNullElse(fault, "The agent is stopping."));
    }
    return open;
  }

  /** With all that has happened until now. */
  public Records fresh() {
    boolean more = fault == null && agent.flush();
    while (more && !pace.stopped()) {
      more = step();
    }
    return new Records(file());
  }

  private void run() {
    while (!pace.stopped()) {
      if (!step()) {
        pace.sleep(fault == null ? PERIOD_MS : RETRY_MS);
      }
    }
  }

  private boolean step() {
    stepping.lock();
    try {
      if (unsound()) {
        release();
      }
      if (recorder == null) {
        if (pace.stopped()) {
          return false;
        }
        RecordFile opened = RecordRecovery.open(dataFolder, suspect);
        file = opened;
        suspect = false;
        tellOfLoss(opened);
        openFiles = OpenFiles.of(dataFolder.resolve(RecordFile.NAME));
        if (atStart != null) {
          Resumption.settle(opened, journal, atStart);
          atStart = null;
        }
        recorder = new Recorder(opened, journal, agent);
      }
      boolean more = recorder.step();
      if (fault != null) {
        listener.fault(Optional.empty());
      }
      fault = null;
      return more;
    } catch (RuntimeException e) {
      failed(e);
      return false;
    } finally {
      stepping.unlock();
    }
  }

  /** SQLite goes on writing to a file that was deleted. Closing it saves what its log holds. */
  private boolean unsound() {
    RecordFile open = file;
    return open != null
        && openFiles != null
        && (open.damaged() || !OpenFiles.of(dataFolder.resolve(RecordFile.NAME)).same(openFiles));
  }

  /** It counts as told once the journal has the alarm. */
  private void tellOfLoss(RecordFile opened) {
    long told = opened.load(TOLD, Long.class).orElse(0L);
    Optional<RecordLoss> loss =
        new Records(opened).losses().stream().findFirst().filter(last -> last.entry() != told);
    if (loss.isPresent()) {
      listener.lost(loss.get().evidence());
      if (agent.flush()) {
        opened.save(TOLD, loss.get().entry());
      }
    }
  }

  private void failed(RuntimeException e) {
    String now =
        "The part records are not being kept. "
            + (e instanceof BadInputException ? e.getMessage() : e);
    if (!now.equals(fault)) {
      LOG.error("{}", now, e instanceof BadInputException ? null : e);
      listener.fault(Optional.of(now));
    }
    fault = now;
    release();
  }

  private void release() {
    RecordFile open = file;
    recorder = null;
    file = null;
    if (open != null) {
      suspect |= open.damaged();
      open.close();
    }
  }

  @Override
  public void close() {
    pace.stop();
    stepping.lock();
    try {
      if (agent.flush()) {
        step();
      }
      release();
    } finally {
      stepping.unlock();
    }
  }
}
