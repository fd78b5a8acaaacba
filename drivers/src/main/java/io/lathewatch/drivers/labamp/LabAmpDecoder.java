package io.lathewatch.drivers.labamp;

import io.lathewatch.drivers.force.FrameSink;
import io.lathewatch.drivers.force.StreamFormat;
import io.lathewatch.drivers.live.BlockClock;
import io.lathewatch.drivers.live.Decoder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The LabAmp's binary frames. They have no sync word, so any damage ends the stream. */
final class LabAmpDecoder implements Decoder {
  static final int MAX_FRAME_BYTES = 1 << 20;

  private static final short VERSION = 1;
  private static final int TYPE_AT = 2;
  private static final int SIZE_AT = 4;
  private static final int HEADER_BYTES = 16;
  private static final int EVENT = 0;
  private static final int DATA = 1;
  private static final int CODE_AT = HEADER_BYTES + 2;
  private static final int NANOS_AT = HEADER_BYTES + Long.BYTES;
  private static final int SCANS_AT = NANOS_AT + Integer.BYTES;

  private final ByteBuffer frame = ByteBuffer.allocate(MAX_FRAME_BYTES).limit(HEADER_BYTES);
  private final float[] samples = new float[MAX_FRAME_BYTES / Float.BYTES];
  private final FrameSink sink;
  private final BlockClock clock;
  private final int channels;
  private long firstSecond = -1;

  LabAmpDecoder(StreamFormat format, FrameSink sink) {
    this.sink = sink;
    clock = new BlockClock(sink, format.sampleRateHz());
    channels = format.channels().size();
    sink.opened(format);
  }

  @Override
  public void accept(byte[] bytes, int count) throws IOException {
    int taken = 0;
    while (taken < count) {
      int part = Math.min(count - taken, frame.remaining());
      frame.put(bytes, taken, part);
      taken += part;
      if (frame.position() == HEADER_BYTES) {
        frame.limit(checkedSize());
      }
      if (!frame.hasRemaining()) {
        handle();
        frame.clear().limit(HEADER_BYTES);
      }
    }
  }

  @Override
  public String whyNoFrames() {
    return "the stream is open, but no data come; check that the amplifier is in Measure";
  }

  private int checkedSize() throws IOException {
    // The manual does not state the byte order; the version field shows it.
    frame.order(frame.get(0) == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    if (frame.getShort(0) != VERSION) {
      throw new IOException("a frame is not of stream protocol version 1");
    }
    long size = Integer.toUnsignedLong(frame.getInt(SIZE_AT));
    if (size < HEADER_BYTES || size > MAX_FRAME_BYTES) {
      throw new IOException(
          "a frame of " + size + " bytes is outside the limits of 16 B and 1 MiB");
    }
    return (int) size;
  }

  private void handle() throws IOException {
    int type = frame.getShort(TYPE_AT);
    if (type == DATA) {
      data();
    } else if (type == EVENT && frame.limit() >= CODE_AT + Short.BYTES) {
      event(frame.getShort(CODE_AT));
    }
  }

  private void data() throws IOException {
    int bytes = frame.limit() - SCANS_AT;
    if (bytes < 0 || bytes % (Float.BYTES * channels) != 0) {
      throw new IOException("a frame does not hold whole scans of " + channels + " channels");
    }
    int scans = bytes / (Float.BYTES * channels);
    for (int i = 0; i < scans * channels; i++) {
      samples[i] = frame.getFloat(SCANS_AT + Float.BYTES * i);
    }
    if (scans > 0) {
      sink.frames(clock.indexOf(timeS(), scans), samples, scans);
    }
  }

  private double timeS() {
    long second = frame.getLong(HEADER_BYTES);
    if (firstSecond < 0) {
      firstSecond = second;
    }
    return (second - firstSecond) + 1e-9 * frame.getInt(NANOS_AT);
  }

  private void event(int code) throws IOException {
    switch (code) {
      case 0 -> throw new IOException("it closed the stream");
      case 1 -> clock.lost();
      case 2 -> clock.jumped();
      case 3 -> throw new IOException("its measurement was reconfigured");
      case 4 -> throw new IOException("its measurement was stopped");
      default -> {
        // Not in the manual; a gap would still show in the timestamps.
      }
    }
  }
}
