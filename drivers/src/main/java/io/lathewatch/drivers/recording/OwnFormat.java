package io.lathewatch.drivers.recording;

import io.lathewatch.drivers.force.Channel;
import io.lathewatch.drivers.force.ChannelMap;
import io.lathewatch.drivers.force.StreamFormat;
import io.lathewatch.drivers.text.CsvOutput;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The recordings that lathewatch writes: CSV with a time column, in which each line that starts
 * with {@code #} is a keyword and its values. A gap is a jump in time.
 */
final class OwnFormat {
  static final int VERSION = 1;
  static final String TITLE = "# lathewatch recording";
  static final String RATE = "# sample_rate_hz";

  /** Name and unit; then, if a force uses it, N of Fc, Ff and Fp for each unit, and clip limits. */
  static final String CHANNEL = "# channel";

  static final String INTERRUPTED = "# interrupted";
  static final String RESUMED = "# resumed";
  static final String SPOILED = "# spoiled";

  private OwnFormat() {}

  static String header(StreamFormat format, List<ChannelMap.Input> inputs) {
    StringBuilder text = new StringBuilder(line(TITLE, VERSION));
    text.append(line(RATE, format.sampleRateHz()));
    List<Object> names = new ArrayList<>();
    for (Channel channel : format.channels()) {
      List<Object> values = new ArrayList<>(List.of(channel.name(), channel.unit()));
      for (ChannelMap.Input in : inputs) {
        if (in.index() == names.size()) {
          values.addAll(List.of(in.toFc(), in.toFf(), in.toFp(), in.clipLow(), in.clipHigh()));
        }
      }
      text.append(line(CHANNEL, values.toArray()));
      names.add(channel.name() + (channel.unit().isEmpty() ? "" : " [" + channel.unit() + "]"));
    }
    return text + line("time [s]", names.toArray());
  }

  /** The keyword is never quoted, so that other programs see a comment. */
  static String line(String keyword, Object... values) {
    StringWriter text = new StringWriter();
    new CsvOutput(text)
        .row(Arrays.stream(values).map(v -> v instanceof String s ? oneLine(s) : v).toList());
    return keyword + (values.length == 0 ? "" : ",") + text;
  }

  private static String oneLine(String text) {
    return text.substring(0, Math.min(text.length(), 500)).replaceAll("[\\p{Cc}\\p{Cs}]", " ");
  }
}
