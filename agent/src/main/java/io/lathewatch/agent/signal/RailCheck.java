package io.lathewatch.agent.signal;

import io.lathewatch.mechanics.Forces;
import java.util.Arrays;

/**
 * Tells a channel that has gone to its rail by itself from a force that has driven it there. A real
 * blow loads the other directions too, and must still count as a collision or a breakage.
 */
final class RailCheck {
  private static final double ALONE_SHARE = 0.02;

  private final RawChannel[] channels;
  private final Ticks ticks;
  private boolean clipped;
  private boolean alone;

  RailCheck(RawChannel[] channels, Ticks ticks) {
    this.channels = channels;
    this.ticks = ticks;
  }

  /** Returns true while the newest tick shows an electrical fault, and no force. */
  boolean tick() {
    boolean before = clipped;
    clipped = false;
    for (RawChannel channel : channels) {
      clipped |= channel.clipped();
    }
    alone = clipped && (before ? alone : alongOneAxis(ticks.at(0).minus(ticks.mean(3, 8))));
    return alone;
  }

  private static boolean alongOneAxis(Forces change) {
    double[] sizesN = {Math.abs(change.fcN()), Math.abs(change.ffN()), Math.abs(change.fpN())};
    Arrays.sort(sizesN);
    return sizesN[1] < ALONE_SHARE * sizesN[2];
  }
}
