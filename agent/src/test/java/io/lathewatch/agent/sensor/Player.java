package io.lathewatch.agent.sensor;

import io.lathewatch.mechanics.Forces;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Random;

/** Sends forces through a peer: a load with 1 % of ripple, on a zero offset, with noise. */
final class Player {
  static final Forces CUT = new Forces(420, 180, 130);
  static final String AXES = "fc = 'Fz'\nff = '-Fx'\nfp = 'Fy'\n";
  private static final double RIPPLE_HZ = 23;
  private static final double NOISE_N = 0.1;

  private final Peer peer;
  private final Random noise = new Random(1);
  private long index;
  private Forces level = Forces.ZERO;
  private float[] lastFrame;

  Player(Peer peer) {
    this.peer = peer;
  }

  /** Sends one block. A change of load is spread over it. */
  void block(Forces load) {
    float[][] frames = new float[peer.blockFrames()][];
    for (int i = 0; i < frames.length; i++) {
      double ripple = 1 + 0.01 * Math.sin(2 * Math.PI * RIPPLE_HZ * (index + i) / peer.rateHz());
      Forces f = level.plus(load.minus(level).times((i + 1.0) / frames.length)).times(ripple);
      frames[i] = peer.raw(noisy(-f.ffN() + 12), noisy(f.fpN() - 7), noisy(f.fcN() + 30));
    }
    try {
      peer.send(index, frames);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    index += frames.length;
    level = Double.isFinite(load.fcN()) ? load : level;
    lastFrame = frames[frames.length - 1];
  }

  void play(Forces load, double seconds) {
    for (long end = index + Math.round(seconds * peer.rateHz()); index < end; ) {
      block(load);
    }
  }

  /** Lets time pass in which nothing is sent. */
  void skip(double seconds) {
    index += Math.round(seconds * peer.rateHz());
  }

  float[] lastFrame() {
    return lastFrame;
  }

  private double noisy(double newtons) {
    return newtons + NOISE_N * noise.nextGaussian();
  }
}
