package io.lathewatch.agent.sensor;

import java.io.IOException;

/** The far end of a source. It sends only when the test says so, and drops what nobody hears. */
interface Peer extends AutoCloseable {
  /** The keys of [sensor] that reach it. They give Fc, Ff and Fp from Fz, -Fx and Fy. */
  String keys();

  double rateHz();

  default int blockFrames() {
    return 100;
  }

  /** One frame of its raw channels. */
  default float[] raw(double fxN, double fyN, double fzN) {
    return new float[] {(float) fxN, (float) fyN, (float) fzN};
  }

  void start() throws IOException;

  void send(long firstIndex, float[][] frames) throws IOException;

  /** Goes away without a word. It can be started again. */
  void kill();

  @Override
  default void close() {
    kill();
  }
}
