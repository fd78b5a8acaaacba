package io.lathewatch.drivers.text;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;

/** Truncates and corrupts a file's bytes, the same way for each seed. */
public final class Damage {
  private static final byte[] TELLING = "\n\r\t ,;.\"-+eE#09:|".getBytes(StandardCharsets.US_ASCII);

  private Damage() {}

  public static byte[] of(byte[] whole, long seed) {
    Random random = new Random(seed);
    byte[] bytes =
        Arrays.copyOf(
            whole, random.nextBoolean() ? whole.length : 1 + random.nextInt(whole.length));
    for (int left = random.nextInt(8); left > 0; left--) {
      int at = random.nextInt(bytes.length);
      switch (random.nextInt(3)) {
        case 0 -> bytes[at] = (byte) random.nextInt(256);
        case 1 -> bytes[at] = TELLING[random.nextInt(TELLING.length)];
        default ->
            System.arraycopy(
                bytes, random.nextInt(at + 1), bytes, at, Math.min(12, bytes.length - at));
      }
    }
    return bytes;
  }
}
