package io.lathewatch.drivers.live;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The pauses of one thread that retries for ever, and the switch that ends its loop. */
public final class Backoff {
  private static final long FIRST_MS = 100;
  private static final long LONGEST_MS = 2000;

  private final CountDownLatch stop = new CountDownLatch(1);
  private long nextMs = FIRST_MS;

  /** Waits, each time twice as long as before, up to 2 s. */
  public void pause() {
    sleep(nextMs);
    nextMs = Math.min(2 * nextMs, LONGEST_MS);
  }

  public void succeeded() {
    nextMs = FIRST_MS;
  }

  /** Ends early on {@link #stop}. An interrupt counts as a stop. */
  public void sleep(long millis) {
    try {
      stop.await(millis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      stop();
      Thread.currentThread().interrupt();
    }
  }

  /** May be called from any thread. */
  public void stop() {
    stop.countDown();
  }

  public boolean stopped() {
    return stop.getCount() == 0;
  }
}
