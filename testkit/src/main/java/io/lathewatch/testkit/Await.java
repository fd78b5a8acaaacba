package io.lathewatch.testkit;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Waits for a condition. The deadline only ends a hang; it measures no speed. */
public final class Await {
  private static final Duration DEADLINE = Duration.ofSeconds(90);

  private Await() {}

  public static void until(String what, BooleanSupplier condition) {
    long end = System.nanoTime() + DEADLINE.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - end > 0) {
        throw new AssertionError("Waited " + DEADLINE.toSeconds() + " s in vain until " + what);
      }
      LockSupport.parkNanos(10_000_000);
    }
  }
}
