package io.lathewatch.agent.survey;

import io.lathewatch.agent.service.DaemonThreads;
import io.lathewatch.drivers.force.ForceSource;
import io.lathewatch.drivers.force.FrameSink;

/** A live source on a thread of its own. */
public final class RunningSource implements AutoCloseable {
  private static final long STOP_WAIT_MS = 10_000;

  private final ForceSource source;
  private final Thread thread;

  public RunningSource(ForceSource source, FrameSink sink) {
    this.source = source;
    thread = DaemonThreads.named("source").newThread(() -> source.run(sink));
    thread.start();
  }

  /** Waits until the source has let go of its device. */
  @Override
  public void close() {
    source.close();
    DaemonThreads.awaitEnd(thread, STOP_WAIT_MS);
  }
}
