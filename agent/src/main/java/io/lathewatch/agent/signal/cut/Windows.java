package io.lathewatch.agent.signal.cut;

import io.lathewatch.agent.signal.cut.zero.Zero;
import io.lathewatch.agent.signal.stream.ForceHistory;
import io.lathewatch.agent.signal.stream.Vectors;
import io.lathewatch.mechanics.Forces;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a cut into windows of whole revolutions. Each is reported one window late, because only its
 * successor shows whether it was steady or the beginning of an exit.
 */
final class Windows {
  /** Short enough to follow a shoulder, and long enough to average the chip's breaking. */
  private static final double LENGTH_S = 0.25;

  /** A window is steady if its neighbours differ from it by less than this share. */
  private static final double STEADY_SHARE = 0.06;

  private final CutInputs inputs;
  private final ForceHistory history;
  private final Zero.Line zero;
  private final double cleanSinceS;
  private double fromS;
  private @Nullable Window waiting;

  Windows(CutInputs inputs, Zero.Line zero, double startS) {
    this.inputs = inputs;
    this.zero = zero;
    history = inputs.history();
    cleanSinceS = startS;
    fromS = startS;
  }

  void step(boolean loaded) {
    double toS = fromS + lengthS();
    if (toS > history.nowS()) {
      return;
    }
    Forces mean = new Stretch.Mean(history.mean(fromS, toS), fromS, toS).net(zero);
    Window last = waiting;
    boolean level =
        last != null
            && loaded
            && Vectors.distanceN(mean, last.mean()) <= STEADY_SHARE * mean.magnitudeN();
    if (last != null) {
      report(last, last.steady() && level && inputs.defectsSince().apply(cleanSinceS).isEmpty());
    }
    waiting = new Window(fromS, toS, mean, level);
    fromS = toS;
  }

  void end(double endS) {
    if (waiting != null && waiting.startS() < endS) {
      report(waiting, false);
    }
  }

  private void report(Window window, boolean steady) {
    inputs.listener().window(new Window(window.startS(), window.endS(), window.mean(), steady));
  }

  private double lengthS() {
    double revolutionS = inputs.motion().revolutionS();
    double lengthS =
        revolutionS == 0 ? LENGTH_S : revolutionS * Math.max(1, Math.round(LENGTH_S / revolutionS));
    return Math.max(lengthS, history.stepS());
  }
}
