package io.lathewatch.agent.service;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Writes lines on a thread of its own, so that a stalled disk or terminal holds up nobody. */
final class LogQueue {
  static final int CAPACITY = 1000;

  private final AtomicLong dropped = new AtomicLong();
  private final Consumer<String> out;
  private final ThreadPoolExecutor writing =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new ArrayBlockingQueue<>(CAPACITY),
          DaemonThreads.named("log"),
          (task, executor) -> dropped.incrementAndGet());

  LogQueue(Consumer<String> out) {
    this.out = out;
  }

  void add(String line) {
    writing.execute(() -> write(line));
  }

  private void write(String line) {
    out.accept(line);
    if (writing.getQueue().isEmpty() && dropped.get() > 0) {
      out.accept(dropped.getAndSet(0) + " log lines came too fast, and were left out.");
    }
  }

  /** Waits a short while for the lines added so far. */
  void flush() {
    CompletableFuture.runAsync(() -> {}, writing)
        .completeOnTimeout(null, 2, TimeUnit.SECONDS)
        .join();
  }
}
