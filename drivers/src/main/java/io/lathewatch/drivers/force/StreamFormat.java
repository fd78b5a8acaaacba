package io.lathewatch.drivers.force;

import java.util.List;

/** What a stream holds. A frame is one sample of every channel. */
public record StreamFormat(List<Channel> channels, double sampleRateHz) {
  public static final int MAX_CHANNELS = 64;

  public StreamFormat {
    channels = List.copyOf(channels);
  }
}
