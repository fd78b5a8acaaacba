package io.lathewatch.agent.service;

import java.util.concurrent.ThreadFactory;

/** Named threads that do not keep the process alive. */
public final class DaemonThreads {
  private DaemonThreads() {}

  public static void start(String name, Runnable task) {
    named(name).newThread(task).start();
  }

  public static ThreadFactory named(String name) {
    return task -> {
      Thread thread = new Thread(task, name);
      thread.setDaemon(true);
      return thread;
    };
  }

  /** Waits for a thread that has been told to stop. An interrupt ends the wait, and is kept. */
  public static void awaitEnd(Thread thread, long mostMs) {
    try {
      thread.join(mostMs);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
