package io.lathewatch.drivers.amplifier;

import java.util.concurrent.atomic.AtomicReference;

/**
 * Knows when the tool is certainly in air: a cut was seen to start and to end, and the stream has
 * run on without a break. A cut that ends because the signal was lost does not count. Any thread
 * may call it; none waits.
 */
final class AirWatch {
  private enum State {
    UNSURE,
    CUTTING,
    CUTTING_UNSURE,
    AIR_AFTER_CUT
  }

  private final AtomicReference<State> state = new AtomicReference<>(State.UNSURE);
  private volatile double signalS;
  private volatile double cutEndS;

  void cutting(boolean inCut) {
    if (inCut) {
      state.updateAndGet(was -> was == State.CUTTING_UNSURE ? was : State.CUTTING);
    } else if (inCut()) {
      cutEndS = signalS;
      state.updateAndGet(was -> was == State.CUTTING ? State.AIR_AFTER_CUT : State.UNSURE);
    }
  }

  void streamedTo(double timeS) {
    signalS = timeS;
  }

  void signalLost() {
    state.updateAndGet(
        was ->
            was == State.CUTTING || was == State.CUTTING_UNSURE
                ? State.CUTTING_UNSURE
                : State.UNSURE);
  }

  boolean inCut() {
    State now = state.get();
    return now == State.CUTTING || now == State.CUTTING_UNSURE;
  }

  /** True once for each cut, when the tool has been in air for so long. */
  boolean takeAir(double seconds) {
    return state.get() == State.AIR_AFTER_CUT
        && signalS - cutEndS >= seconds
        && state.compareAndSet(State.AIR_AFTER_CUT, State.UNSURE);
  }
}
