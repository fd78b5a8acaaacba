package io.lathewatch.agent.report;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** A range that ends on round numbers, with a tick every 1, 2 or 5 times a power of ten. */
record Axis(long firstTick, long lastTick, BigDecimal step) {

  static Axis covering(DoubleStream values, int ticks) {
    var range = values.filter(Double::isFinite).summaryStatistics();
    double low = range.getCount() == 0 ? 0 : range.getMin();
    double high = range.getCount() == 0 ? 1 : range.getMax();
    double least = 1e-9 * Math.max(1, Math.abs(high));
    double rough = (high - low > least ? high - low : Math.max(1, Math.abs(high))) / ticks;
    int power = (int) Math.floor(Math.log10(rough));
    double leading = rough / Math.pow(10, power);
    int multiple = leading > 5 ? 10 : leading > 2 ? 5 : leading > 1 ? 2 : 1;
    BigDecimal step = BigDecimal.valueOf(multiple).scaleByPowerOfTen(power);
    long first = (long) Math.floor(low / step.doubleValue());
    return new Axis(first, Math.max(first + 1, (long) Math.ceil(high / step.doubleValue())), step);
  }

  /** From 0 at the first tick to 1 at the last. */
  double share(double value) {
    return (value / step.doubleValue() - firstTick) / (lastTick - firstTick);
  }

  List<BigDecimal> ticks() {
    return LongStream.rangeClosed(firstTick, lastTick)
        .mapToObj(tick -> step.multiply(BigDecimal.valueOf(tick)))
        .toList();
  }
}
