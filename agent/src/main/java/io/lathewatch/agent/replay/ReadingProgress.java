package io.lathewatch.agent.replay;

import java.io.PrintWriter;
import java.util.function.DoubleConsumer;
import java.util.function.LongSupplier;

/** Tells how far a long read has come: at most once a second, and not at all for a short one. */
public final class ReadingProgress implements DoubleConsumer {
  private static final long PAUSE_NANOS = 1_000_000_000;

  private final PrintWriter out;
  private final LongSupplier nanos;
  private long toldNanos;
  private int toldPercent = -1;

  public ReadingProgress(PrintWriter out, LongSupplier nanos) {
    this.out = out;
    this.nanos = nanos;
    toldNanos = nanos.getAsLong();
  }

  @Override
  public void accept(double share) {
    int percent = (int) (100 * share);
    if (percent > toldPercent && nanos.getAsLong() - toldNanos >= PAUSE_NANOS) {
      toldNanos = nanos.getAsLong();
      toldPercent = percent;
      out.println("Read " + percent + " %");
      out.flush();
    }
  }
}
