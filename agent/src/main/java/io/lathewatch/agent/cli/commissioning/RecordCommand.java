package io.lathewatch.agent.cli.commissioning;

import io.lathewatch.agent.cli.common.Flags;
import io.lathewatch.agent.cli.common.Output;
import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.output.OutputKind;
import io.lathewatch.agent.output.Overwriting;
import io.lathewatch.agent.service.OneLine;
import io.lathewatch.agent.service.StopSignal;
import io.lathewatch.agent.survey.LiveRecording;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a live source to a file. */
@Command(
    name = "record",
    description = "Record the sensor's raw channels to a file that replay reads. Ctrl-C ends it.",
    footer = {
      "%nExamples:",
      "  lathewatch record lathe.toml --out trial.csv",
      "  lathewatch record lathe.toml --out air.csv --seconds 10"
    })
public final class RecordCommand implements Callable<Integer> {

  @Parameters(paramLabel = "CONFIG", description = "The machine file.")
  private Path config;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The CSV file to write.")
  private Path out;

  @Option(names = "--seconds", paramLabel = "S", description = "Stop after this much signal.")
  private double seconds = Double.POSITIVE_INFINITY;

  @Option(
      names = "--wait",
      paramLabel = "S",
      description = "Give up after this long without signal (default: 60).")
  private double waitS = 60;

  @Option(names = "--force", description = "Replace FILE if it exists.")
  private boolean force;

  @Mixin private Output output;

  @Override
  public Integer call() throws InterruptedException {
    Flags.require(seconds > 0, "--seconds must be above 0.");
    Flags.require(waitS > 0, "--wait must be above 0.");
    OutputKind.CSV.require(out);
    MachineFile machine = MachineFile.read(config);
    Overwriting.allowIfForced(out, force);
    try (StopSignal stop = new StopSignal()) {
      LiveRecording.Result result =
          new LiveRecording(seconds, waitS)
              .write(
                  machine, out, stop::asked, note -> output.progress().println(OneLine.of(note)));
      output.result(result, text -> print(result, text));
      return result.fault() == null ? 0 : 1;
    }
  }

  private void print(LiveRecording.Result result, PrintWriter text) {
    if (result.files().isEmpty()) {
      text.println("No frame came, so nothing was written.");
    } else {
      text.printf(
          "Wrote %s: %.1f s, %d frames, %d gaps.%n",
          String.join(", ", result.files()), result.seconds(), result.frames(), result.gaps());
    }
    if (result.fault() != null) {
      output.progress().println(result.fault());
    }
  }
}
