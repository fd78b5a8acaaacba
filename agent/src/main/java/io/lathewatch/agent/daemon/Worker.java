package io.lathewatch.agent.daemon;

import io.lathewatch.agent.service.DaemonThreads;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One thread with a bounded queue. A task that finds the queue full is dropped, with a log line.
 */
public final class Worker implements Executor, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Worker.class);

  private final ThreadPoolExecutor thread;

  public Worker(String name, int queued) {
    thread =
        new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(queued),
            DaemonThreads.named(name),
            (task, pool) -> {
              if (!pool.isShutdown()) {
                LOG.warn("The {} thread cannot keep up; a task was dropped.", name);
              }
            });
    thread.prestartCoreThread();
  }

  @Override
  public void execute(Runnable task) {
    thread.execute(task);
  }

  @Override
  public void close() {
    thread.shutdown();
    try {
      if (!thread.awaitTermination(3, TimeUnit.SECONDS)) {
        thread.shutdownNow();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
