package io.lathewatch.agent.service;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Turns Ctrl-C and SIGTERM into a request to stop, and holds the process until this is closed. Open
 * it first, so that it closes last.
 */
public final class StopSignal implements AutoCloseable {
  private static final long PATIENCE_S = 40;

  private final CompletableFuture<Boolean> asked = new CompletableFuture<>();
  private final CompletableFuture<Boolean> stopped = new CompletableFuture<>();

  public StopSignal() {
    Runtime.getRuntime().addShutdownHook(new Thread(this::hold, "stop"));
  }

  private void hold() {
    boolean bySignal = !stopped.isDone();
    asked.complete(true);
    boolean clean = stopped.completeOnTimeout(false, PATIENCE_S, TimeUnit.SECONDS).join();
    if (bySignal) {
      // The JVM would exit with 128 plus the signal, though a stop that was asked for is a success.
      Logs.flush();
      Runtime.getRuntime().halt(clean ? 0 : 1);
    }
  }

  public boolean asked() {
    return asked.isDone();
  }

  public void await() {
    asked.join();
  }

  @Override
  public void close() {
    stopped.complete(true);
  }
}
