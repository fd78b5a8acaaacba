package io.lathewatch.drivers.live;

import io.lathewatch.drivers.force.FrameSink;
import io.lathewatch.drivers.force.StreamFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A sink that keeps all that it is given. */
public final class Received implements FrameSink {
  public final List<StreamFormat> formats = new CopyOnWriteArrayList<>();
  public final List<String> interruptions = new CopyOnWriteArrayList<>();
  public final List<String> faults = new CopyOnWriteArrayList<>();
  public final NavigableMap<Long, List<Float>> frames = new ConcurrentSkipListMap<>();

  /** Feeds the bytes in pieces of random length. */
  public static void feed(Decoder decoder, byte[] bytes, Random random) throws IOException {
    for (int at = 0; at < bytes.length; ) {
      int end = Math.min(bytes.length, at + 1 + random.nextInt(200));
      decoder.accept(Arrays.copyOfRange(bytes, at, end), end - at);
      at = end;
    }
  }

  /** A copy with a few bytes changed, dropped or added, and perhaps cut short. */
  public static byte[] damaged(byte[] bytes, Random random) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int end = random.nextBoolean() ? bytes.length : random.nextInt(bytes.length);
    for (int i = 0; i < end; i++) {
      switch (random.nextInt(bytes.length)) {
        case 0 -> out.write(random.nextInt());
        case 1 -> out.writeBytes(new byte[] {bytes[i], (byte) random.nextInt()});
        case 2 -> i += random.nextInt(30);
        default -> out.write(bytes[i]);
      }
    }
    return out.toByteArray();
  }

  @Override
  public void opened(StreamFormat format) {
    formats.add(format);
  }

  @Override
  public void frames(long firstIndex, float[] samples, int frameCount) {
    int width = formats.get(formats.size() - 1).channels().size();
    for (int frame = 0; frame < frameCount; frame++) {
      int start = frame * width;
      frames.put(
          firstIndex + frame, IntStream.range(0, width).mapToObj(i -> samples[start + i]).toList());
    }
  }

  @Override
  public void interrupted(String reason) {
    interruptions.add(reason);
  }

  @Override
  public void spoiled(String reason) {
    faults.add(reason);
  }

  @Override
  public void ended() {
    throw new AssertionError("A live stream has no end.");
  }

  /** The indexes that are missing between the first frame and the last. */
  public List<Long> missing() {
    return LongStream.range(frames.firstKey(), frames.lastKey())
        .filter(i -> !frames.containsKey(i))
        .boxed()
        .toList();
  }
}
