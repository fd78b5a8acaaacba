package io.lathewatch.drivers.live;

import java.nio.charset.StandardCharsets;

/** Text from a device, made fit for one line of a message. */
public final class DeviceText {
  private static final int MAX_CHARS = 300;

  private DeviceText() {}

  public static String of(byte[] bytes, int offset, int length) {
    return of(new String(bytes, offset, length, StandardCharsets.UTF_8));
  }

  public static String of(String text) {
    return text.substring(0, Math.min(text.length(), MAX_CHARS))
        .replaceAll("\\p{Cc}+", " ")
        .strip();
  }
}
