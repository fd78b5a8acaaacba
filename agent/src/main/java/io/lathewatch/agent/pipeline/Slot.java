package io.lathewatch.agent.pipeline;

/** One place in the ring: a block of frames, or with none, a wake-up for a waiting call. */
final class Slot {
  /** Holds 1 ms of 16 channels at 51.2 kHz. A longer block takes several slots. */
  static final int SAMPLES = 1024;

  final float[] samples = new float[SAMPLES];
  long firstIndex;
  int frameCount;
  long arrivalNanos;
  boolean endsBlock;
}
