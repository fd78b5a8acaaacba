package io.lathewatch.drivers.amplifier;

import io.lathewatch.drivers.live.Backoff;
import java.io.IOException;

/** Polls and switches an amplifier on a thread of its own, since a control line is slow. */
final class AmplifierLoop implements Runnable {
  private static final long POLL_MS = 100;
  private static final long RESET_MS = 200;
  // Covers the output's settling, and the frames that are still on their way.
  private static final long SETTLE_MS = 300;
  private static final String ZERO_UNDER_LOAD =
      "a cut began while the amplifier was taking its zero";

  private final AmplifierControl control;
  private final AirWatch air;
  private final Backoff backoff = new Backoff();
  private volatile String fault = "";
  private volatile boolean switching;
  private boolean operateDue;
  private boolean zeroUnderLoad;

  AmplifierLoop(AmplifierControl control, AirWatch air) {
    this.control = control;
    this.air = air;
  }

  /** Why frames cannot be trusted at present; empty if they can. */
  String fault() {
    return fault;
  }

  /** Whether the output is jumping to a new zero. */
  boolean switching() {
    return switching;
  }

  void stop() {
    backoff.stop();
  }

  @Override
  public void run() {
    while (!backoff.stopped()) {
      try (Amplifier.Link link = control.amplifier().connect()) {
        operateDue = control.switches();
        while (!backoff.stopped()) {
          poll(link);
          backoff.succeeded();
          backoff.sleep(POLL_MS);
        }
      } catch (IOException e) {
        fault = "overloads cannot be seen: " + e.getMessage();
      }
      backoff.pause();
    }
  }

  /** A reset that someone else made is left alone: nothing says that the tool is in air. */
  private void poll(Amplifier.Link link) throws IOException {
    boolean operating = link.operating();
    if (!operating && (!operateDue || air.inCut())) {
      air.signalLost();
      fault = "the amplifier is in reset; switch it to operate while the tool is in air";
    } else if (!operating) {
      newZero(link, false);
    } else if (control.resetAfterS().isPresent()
        && air.takeAir(control.resetAfterS().getAsDouble())) {
      newZero(link, true);
    } else {
      // An amplifier that cannot be asked for its mode may have started in reset.
      if (operateDue && !air.inCut()) {
        link.setOperating(true);
      }
      operateDue = false;
      zeroUnderLoad &= air.inCut();
      fault = link.overload().orElse(zeroUnderLoad ? ZERO_UNDER_LOAD : "");
    }
  }

  private void newZero(Amplifier.Link link, boolean resetFirst) throws IOException {
    operateDue = false;
    switching = true;
    try {
      if (resetFirst) {
        link.setOperating(false);
        backoff.sleep(RESET_MS);
      }
      link.setOperating(true);
      backoff.sleep(SETTLE_MS);
      zeroUnderLoad = air.inCut();
      fault = zeroUnderLoad ? ZERO_UNDER_LOAD : "";
    } finally {
      switching = false;
    }
  }
}
