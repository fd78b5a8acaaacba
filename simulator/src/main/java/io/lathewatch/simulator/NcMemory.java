package io.lathewatch.simulator;

import io.lathewatch.simulator.shop.Lots;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;

/** The control's R parameters and state. Any thread may read or write one value at a time. */
public final class NcMemory {
  static final int REQUEST = 50;
  static final int TOOL = 51;
  static final int PASS = 52;
  static final int PASSES = 53;
  static final int START = 54;
  static final int TARGET = 55;
  static final int FEED = 56;
  static final int SPEED = 57;
  static final int GAUGED = 58;
  static final int SECTION = 59;
  static final int ANSWER = 60;
  static final int STATUS = 61;
  static final int OFFSET = 62;
  static final int CHECK = 63;
  static final int ACK = 64;
  static final int APPLIED = 65;
  static final int HEARTBEAT = 66;
  static final int ACTION = 67;
  static final int EDGE = 68;
  static final int ADVISE = 70;
  static final int OWN_LIMIT = 72;
  static final int INCH = 75;
  static final int STEERABLE = 79;
  static final int FEED_SHARE = 90;
  static final int SPINDLE_SHARE = 91;
  static final int LEASE = 92;
  static final int Z_START = 76;
  static final int Z_END = 77;

  /** The first of the form table's points. */
  static final int FORM = 80;

  static final int FORM_CHECK = 89;
  static final int SIZE = 100;
  static final int GRANTED = 1;
  static final int REFUSED = 2;

  private final AtomicLongArray parameters = new AtomicLongArray(SIZE);
  volatile int tool = Job.TOOL;
  volatile boolean running;
  volatile double feedMmMin;
  volatile double spindleRpm;
  volatile double overridePercent = 100;
  volatile String program = Lots.FIRST_PROGRAM;

  double get(int parameter) {
    return Double.longBitsToDouble(parameters.get(parameter));
  }

  int whole(int parameter) {
    return (int) get(parameter);
  }

  void set(int parameter, double value) {
    parameters.set(parameter, Double.doubleToLongBits(value));
  }

  /** The mailbox and the feed are in the unit that the program's settings name. */
  double mmPerUnit() {
    return whole(INCH) == 1 ? 25.4 : 1;
  }

  void clear() {
    IntStream.range(0, SIZE).forEach(parameter -> set(parameter, 0));
  }

  /** Binds a form table to its answer. */
  static double formCheck(int number, List<Double> formMm) {
    return number
        + IntStream.range(0, formMm.size())
            .mapToDouble(point -> (point + 1) * 1000 * formMm.get(point))
            .sum();
  }

  /** Binds an answer's three values together, so that a half-written one is not taken. */
  static double check(int number, double offsetMm, int status) {
    return number + 1000 * offsetMm + status / 4.0;
  }
}
