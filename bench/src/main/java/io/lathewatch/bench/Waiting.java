package io.lathewatch.bench;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Waits for a time or a condition. */
public final class Waiting {
  private static final Duration DEADLINE = Duration.ofMinutes(2);

  private Waiting() {}

  /** The time is on the scale of {@link System#nanoTime}. */
  public static void until(long dueNs) {
    for (long leftNs = dueNs - System.nanoTime(); leftNs > 0; leftNs = dueNs - System.nanoTime()) {
      LockSupport.parkNanos(leftNs);
    }
  }

  public static void until(String what, BooleanSupplier condition) {
    long endNs = System.nanoTime() + DEADLINE.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - endNs > 0) {
        throw new IllegalStateException("Waited in vain until " + what + ".");
      }
      LockSupport.parkNanos(5_000_000);
    }
  }
}
