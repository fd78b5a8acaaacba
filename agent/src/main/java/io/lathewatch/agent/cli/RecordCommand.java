package io.lathewatch.agent.cli;

import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.config.SensorSettings;
import io.lathewatch.agent.output.OutputKind;
import io.lathewatch.agent.pipeline.Pipeline;
import io.lathewatch.agent.service.OneLine;
import io.lathewatch.agent.survey.RunningSource;
import io.lathewatch.agent.survey.Take;
import io.lathewatch.drivers.recording.RecordingWriter;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a live source to a file. The ring between them keeps a slow disk from the device. */
@Command(
    name = "record",
    description = "Record the sensor's raw channels to a file that replay reads. Ctrl-C ends it.",
    footer = {
      "%nExamples:",
      "  lathewatch record lathe.toml --out trial.csv",
      "  lathewatch record lathe.toml --out air.csv --seconds 10"
    })
final class RecordCommand implements Callable<Integer> {
  private static final long POLL_MS = 50;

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

  private volatile @Nullable Throwable failure;

  record Result(
      List<String> files,
      double seconds,
      long frames,
      long framesLost,
      long gaps,
      @Nullable String fault) {}

  @Override
  public Integer call() throws InterruptedException {
    Flags.require(seconds > 0, "--seconds must be above 0.");
    Flags.require(waitS > 0, "--wait must be above 0.");
    OutputKind.CSV.require(out);
    MachineFile machine = MachineFile.read(config);
    Flags.require(
        force || !Files.exists(out), out + " exists. Choose another name, or add --force.");
    try (StopSignal stop = new StopSignal()) {
      Result result = record(machine, stop);
      output.result(result, text -> print(result, text));
      return result.fault() == null ? 0 : 1;
    }
  }

  private Result record(MachineFile machine, StopSignal stop) throws InterruptedException {
    SensorSettings sensor = machine.sensor().onlyWatching();
    RecordingWriter writer = new RecordingWriter(out, sensor.mapping());
    Take take = new Take(writer, seconds, note -> output.progress().println(OneLine.of(note)));
    Pipeline ring = new Pipeline(take, Pipeline.Mode.LIVE, thrown -> failure = thrown);
    RunningSource source = new RunningSource(sensor.open(machine.dataFolder()), ring);
    String fault;
    try (writer;
        ring;
        source) {
      fault = awaitEnd(take, stop);
    }
    return new Result(
        writer.files().stream().map(Path::toString).toList(),
        take.signalS(),
        writer.frameCount(),
        take.framesLost(),
        take.gaps(),
        failure == null ? fault : "The recording failed: " + failure.getMessage());
  }

  private @Nullable String awaitEnd(Take take, StopSignal stop) throws InterruptedException {
    double heardS = 0;
    long quietMs = 0;
    while (!take.full() && !stop.asked() && failure == null) {
      Thread.sleep(POLL_MS);
      quietMs = take.signalS() > heardS ? 0 : quietMs + POLL_MS;
      heardS = take.signalS();
      if (quietMs > 1000 * waitS) {
        return "No signal came for " + waitS + " s. Try the device with check --connect.";
      }
    }
    return null;
  }

  private void print(Result result, PrintWriter text) {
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
