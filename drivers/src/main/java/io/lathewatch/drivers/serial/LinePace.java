package io.lathewatch.drivers.serial;

import io.lathewatch.drivers.force.FrameSink;
import java.util.Locale;
import java.util.function.LongSupplier;

/** Where lines carry no time, only this computer's clock can tell that their rate is wrong. */
final class LinePace {
  private static final double WINDOW_S = 10;
  private static final double TOLERANCE = 0.1;

  private final double rateHz;
  private final FrameSink sink;
  private final LongSupplier nanoTime;
  private long startNs;
  private long startLines;
  private String fault = "";

  LinePace(double rateHz, FrameSink sink, LongSupplier nanoTime) {
    this.rateHz = rateHz;
    this.sink = sink;
    this.nanoTime = nanoTime;
  }

  void seen(long lines) {
    long now = nanoTime.getAsLong();
    double elapsedS = (now - startNs) * 1e-9;
    if (startLines == 0 || elapsedS >= WINDOW_S) {
      fault = startLines == 0 ? "" : judge((lines - startLines) / elapsedS);
      startNs = now;
      startLines = lines;
    }
    if (!fault.isEmpty()) {
      sink.spoiled(fault);
    }
  }

  private String judge(double measuredHz) {
    return Math.abs(measuredHz / rateHz - 1) <= TOLERANCE
        ? ""
        : String.format(
            Locale.ROOT, "lines come at %.1f Hz, but rate_hz is %.1f", measuredHz, rateHz);
  }
}
