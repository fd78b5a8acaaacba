package io.lathewatch.drivers.recording;

import io.lathewatch.drivers.force.Channel;
import io.lathewatch.drivers.force.ChannelMap;
import io.lathewatch.drivers.force.FrameSink;
import io.lathewatch.drivers.force.StreamFormat;
import io.lathewatch.drivers.text.CsvOutput;
import io.lathewatch.drivers.text.Heading;
import io.lathewatch.drivers.text.Separator;
import io.lathewatch.drivers.text.TextFile;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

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

  static List<Channel> channels(Layout layout) {
    String version = Cells.at(layout.preamble().values(TITLE), 1);
    if (!version.equals(String.valueOf(VERSION))) {
      throw layout.fault(
          "the recording has format version %s, and this lathewatch reads version %d. Update it."
              .formatted(TextFile.quote(version), VERSION));
    }
    List<List<String>> lines = layout.preamble().all(CHANNEL);
    if (lines.size() != layout.headings().size() - 1 || lines.size() > StreamFormat.MAX_CHANNELS) {
      throw layout.fault(
          "the header describes %d channels, but there are %d. To read the file as plain CSV,"
                  .formatted(lines.size(), layout.headings().size() - 1)
              + " delete the lines that start with #.");
    }
    List<Channel> channels = lines.stream().map(OwnFormat::channel).toList();
    for (int i = 0; i < channels.size(); i++) {
      String name = channels.get(i).name();
      if (!Heading.key(layout.headings().get(i + 1).text()).startsWith(Heading.key(name))) {
        throw layout.fault(
            "column %d is %s, but the header describes %s there. Undo the change, or delete the"
                    .formatted(i + 2, layout.title(i + 1), TextFile.quote(name))
                + " lines that start with #.");
      }
    }
    return channels;
  }

  /** A program that changes the separator of the rows may leave the comments as they were. */
  static List<String> split(String line, Separator ofRows) {
    return (line.matches("# [a-z_ ]+,.*") ? Separator.COMMA : ofRows).split(line);
  }

  /** Empty for another program's file, and for raw channels that were recorded without a map. */
  static Optional<ChannelMap> map(Layout layout) {
    List<ChannelMap.Input> inputs = new ArrayList<>();
    List<List<String>> lines =
        layout.preamble().isOwn() ? layout.preamble().all(CHANNEL) : List.of();
    for (int i = 0; i < lines.size(); i++) {
      List<String> cells = lines.get(i);
      if (cells.size() > 3) {
        double[] v = IntStream.range(3, 8).mapToDouble(at -> number(layout, cells, at)).toArray();
        inputs.add(new ChannelMap.Input(i, channel(cells), v[0], v[1], v[2], v[3], v[4]));
      }
    }
    return inputs.isEmpty() ? Optional.empty() : Optional.of(new ChannelMap(inputs));
  }

  /** Passes on the event that a line among the rows stands for, if any. */
  static void replay(List<String> cells, StreamFormat format, FrameSink sink) {
    switch (cells.get(0)) {
      case INTERRUPTED -> sink.interrupted(text(cells, 1));
      case SPOILED -> sink.spoiled(text(cells, 1));
      case RESUMED -> sink.opened(format);
      default -> {}
    }
  }

  private static Channel channel(List<String> cells) {
    return new Channel(text(cells, 1), text(cells, 2));
  }

  /** Without the apostrophe that kept it from becoming a formula. */
  private static String text(List<String> cells, int at) {
    return Cells.at(cells, at).replaceAll("(^|;)'(?=[\\s\"]*[-=+@])", "$1");
  }

  private static double number(Layout layout, List<String> cells, int at) {
    try {
      return Double.parseDouble(Cells.at(cells, at).replace(',', '.'));
    } catch (NumberFormatException e) {
      throw layout.fault(
          "the header line of channel %s is damaged: %s is not a number."
              .formatted(TextFile.quote(text(cells, 1)), TextFile.quote(Cells.at(cells, at))));
    }
  }

  private static String oneLine(String text) {
    return text.substring(0, Math.min(text.length(), 500)).replaceAll("[\\p{Cc}\\p{Cs}]", " ");
  }
}
