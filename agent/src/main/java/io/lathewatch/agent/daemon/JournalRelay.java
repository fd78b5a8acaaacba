package io.lathewatch.agent.daemon;

import io.lathewatch.agent.core.DeviceFault;
import io.lathewatch.agent.core.Supervisor;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.journal.JournalEntry;
import io.lathewatch.agent.journal.JournalListener;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Passes on what became of each event: to the core, which may then send an offset, and to those who
 * report.
 */
final class JournalRelay implements JournalListener {
  private final Consumer<JournalEntry> reported;
  private volatile Runnable wake = () -> {};
  private volatile @Nullable Supervisor core;
  private Optional<String> fault = Optional.empty();

  JournalRelay(Consumer<JournalEntry> reported) {
    this.reported = reported;
  }

  synchronized void connect(Supervisor supervisor) {
    core = supervisor;
    supervisor.report(DeviceFault.JOURNAL, fault);
  }

  void onStored(Runnable task) {
    wake = task;
  }

  @Override
  public void stored(JournalEntry entry) {
    Supervisor supervisor = core;
    if (supervisor != null) {
      supervisor.stored(entry.event());
    }
    reported.accept(entry);
    wake.run();
  }

  @Override
  public void unstored(Event event) {
    Supervisor supervisor = core;
    if (supervisor != null) {
      supervisor.unstored(event);
    }
  }

  @Override
  public synchronized void storage(@Nullable String now) {
    fault = Optional.ofNullable(now);
    Supervisor supervisor = core;
    if (supervisor != null) {
      supervisor.report(DeviceFault.JOURNAL, fault);
    }
  }
}
