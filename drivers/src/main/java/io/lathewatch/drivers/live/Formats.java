package io.lathewatch.drivers.live;

import io.lathewatch.drivers.force.Channel;
import io.lathewatch.drivers.force.StreamFormat;
import java.io.IOException;
import java.util.List;

/** The limits on what a device may announce. */
public final class Formats {
  public static final double MIN_RATE_HZ = 1;
  public static final double MAX_RATE_HZ = 1e6;

  private Formats() {}

  public static StreamFormat checked(List<Channel> channels, double rateHz) throws IOException {
    if (channels.isEmpty() || channels.size() > StreamFormat.MAX_CHANNELS) {
      throw new IOException("it has " + channels.size() + " channels; the limits are 1 and 64");
    }
    if (!(rateHz >= MIN_RATE_HZ && rateHz <= MAX_RATE_HZ)) {
      throw new IOException("its rate is " + rateHz + " Hz; the limits are 1 Hz and 1 MHz");
    }
    return new StreamFormat(channels, rateHz);
  }
}
