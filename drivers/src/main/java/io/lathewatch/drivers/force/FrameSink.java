package io.lathewatch.drivers.force;

/** Takes a stream. One thread calls it at a time. */
public interface FrameSink {
  /** A stream starts, or starts again after an interruption. Its indexes may start anywhere. */
  void opened(StreamFormat format);

  /**
   * A block of frames. An index beyond the end of the last block is a gap. Samples may be NaN.
   *
   * @param samples interleaved, and only valid during the call
   */
  void frames(long firstIndex, float[] samples, int frameCount);

  /** The device is absent, silent or refuses. No frames come until it is opened again. */
  void interrupted(String reason);

  /** The device reports a fault that spoils the frames now arriving, such as an overload. */
  void spoiled(String reason);

  /** A recording is at its end. */
  void ended();
}
