package io.lathewatch.agent.cli.analysis;

import io.lathewatch.agent.cli.common.Output;
import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.replay.ReadingProgress;
import io.lathewatch.agent.replay.RecordedJob;
import io.lathewatch.agent.replay.Replay;
import io.lathewatch.agent.replay.ReplayFiles;
import io.lathewatch.agent.replay.ReplayResult;
import io.lathewatch.agent.replay.ReplayText;
import io.lathewatch.agent.replay.TimeRange;
import io.lathewatch.drivers.BadInputException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "replay",
    description = "Finds the cuts and alarms in a recording. Needs no machine file.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  lathewatch replay cut.lvm",
      "  lathewatch replay export.csv --channels fc=Fz,ff=-Fx,fp=Fy --plot cut.html",
      "  lathewatch replay test.csv --ap 0.5 --feed 0.1 --table cuts.csv",
      "  lathewatch replay shift.csv --config lathe.toml --tool 1 --ap 0.5 --feed 0.1 --json",
    })
public final class ReplayCommand implements Runnable {
  @Parameters(
      paramLabel = "FILE",
      description = "Delimited text, DynoWare, .lvm, .tdms, .mat, HDF5, .npy, .npz or .xlsx.")
  private Path file;

  @Mixin private RecordingFlags recording;

  @Option(
      names = "--config",
      paramLabel = "CONFIG",
      description = "A machine file, for its channels, limits and tools. Wear is then judged too.")
  private @Nullable Path config;

  @Option(
      names = "--tool",
      paramLabel = "N",
      description = "The machine file's tool that cut, if it has several.")
  private @Nullable Integer tool;

  @Option(names = "--ap", paramLabel = "MM", description = "The depth of every cut.")
  private @Nullable Double apMm;

  @Option(names = "--feed", paramLabel = "MM", description = "The feed for each revolution.")
  private @Nullable Double feedMm;

  @Option(
      names = {"--plot", "--html"},
      paramLabel = "FILE",
      description =
          "Plot the forces, with cuts and zeros marked: NAME.html to zoom in and see each cut's spectrum, NAME.svg for a paper.")
  private @Nullable Path plot;

  @Option(
      names = "--plot-range",
      paramLabel = "FROM:TO",
      description = "Plot only these seconds, as in 120:135.5.")
  private @Nullable String plotRange;

  @Option(
      names = "--table",
      paramLabel = "FILE",
      description = "Write the cuts as CSV, which calibrate reads once it has depth and feed.")
  private @Nullable Path table;

  @Mixin private Output output;

  @Override
  public void run() {
    checkRange("--ap", apMm, 30);
    checkRange("--feed", feedMm, 5);
    TimeRange range = plotRange();
    ReplayFiles files = new ReplayFiles(plot, range, table, apMm, feedMm);
    files.requireWritable(file, config);
    output.expect(ReplayResult.class);
    Replay replay = open();
    ReplayResult result =
        files.write(
            replay,
            new ReadingProgress(output.progress(), System::nanoTime),
            note -> output.progress().println("Note: " + note));
    output.result(result, out -> ReplayText.print(result, out));
    tellWhatWasWritten();
  }

  private TimeRange plotRange() {
    if (plotRange != null && plot == null) {
      throw new BadInputException("--plot-range needs --plot, the file to write.");
    }
    return plotRange == null ? TimeRange.ALL : TimeRange.parse(plotRange);
  }

  private Replay open() {
    if (config == null && tool != null) {
      throw new BadInputException("--tool needs --config, the machine file that has the tool.");
    }
    if (config == null) {
      return Replay.of(file, recording.options(null));
    }
    MachineFile machine = MachineFile.read(config);
    return Replay.of(
        file,
        recording.options(machine.sensor().mapping()),
        new RecordedJob(machine, tool, apMm, feedMm));
  }

  private void tellWhatWasWritten() {
    if (plot != null) {
      output.text().println("Wrote " + plot + ".");
    }
    if (table != null) {
      boolean whole = apMm != null && feedMm != null;
      output
          .text()
          .println("Wrote " + table + (whole ? "." : ". Fill in ap_mm and feed_mm for calibrate."));
    }
  }

  private static void checkRange(String flag, @Nullable Double valueMm, int mostMm) {
    if (valueMm != null && !(valueMm >= 0.005 && valueMm <= mostMm)) {
      throw new BadInputException(
          "%s %s: must be from 0.005 to %d, in millimetres.".formatted(flag, valueMm, mostMm));
    }
  }
}
