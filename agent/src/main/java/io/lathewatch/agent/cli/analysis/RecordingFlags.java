package io.lathewatch.agent.cli.analysis;

import io.lathewatch.drivers.force.ChannelMapping;
import io.lathewatch.drivers.recording.RecordingOptions;
import io.lathewatch.drivers.text.DecimalMark;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a user says where a recording does not speak for itself. */
final class RecordingFlags {
  @Option(
      names = "--channels",
      paramLabel = "RULE",
      description =
          "Which channels are Fc, Ff and Fp, by name or column number, with signs, sums and"
              + " newtons for each unit: fc=Fz,ff=-Fx,fp=Fy or 'fc=500*4,ff=250*2,fp=250*3'."
              + " Leave out a force that was not measured.")
  private @Nullable String channels;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "The sample rate. The rows are then taken as evenly spaced.")
  private @Nullable Double rateHz;

  @Option(names = "--time-column", paramLabel = "NAME", description = "Its name or number.")
  private @Nullable String timeColumn;

  @Option(names = "--time-unit", paramLabel = "UNIT", description = "s, ms, us, ns or min.")
  private @Nullable String timeUnit;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark, where a number like 1,234 leaves it open.")
  private @Nullable DecimalMark decimal;

  @Option(names = "--sheet", paramLabel = "NAME", description = "A workbook's sheet.")
  private @Nullable String sheet;

  RecordingOptions options(@Nullable ChannelMapping configured) {
    return new RecordingOptions(channels, configured, rateHz, timeColumn, timeUnit, decimal, sheet);
  }
}
