package io.lathewatch.agent.survey;

import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.config.devices.SensorSettings;
import io.lathewatch.agent.pipeline.Pipeline;
import io.lathewatch.drivers.recording.RecordingWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes a live source to a file. The ring between them keeps a slow disk from the device. */
public final class LiveRecording {
  private static final long POLL_MS = 50;

  public record Result(
      List<String> files,
      double seconds,
      long frames,
      long framesLost,
      long gaps,
      @Nullable String fault) {}

  private final double seconds;
  private final double waitS;
  private volatile @Nullable Throwable failure;

  /** It ends after so many seconds of signal, or after a wait with none. */
  public LiveRecording(double seconds, double waitS) {
    this.seconds = seconds;
    this.waitS = waitS;
  }

  public Result write(MachineFile machine, Path out, BooleanSupplier stop, Consumer<String> notes)
      throws InterruptedException {
    SensorSettings sensor = machine.sensor().onlyWatching();
    RecordingWriter writer = new RecordingWriter(out, sensor.mapping());
    Take take = new Take(writer, seconds, notes);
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

  private @Nullable String awaitEnd(Take take, BooleanSupplier stop) throws InterruptedException {
    double heardS = 0;
    long quietMs = 0;
    while (!take.full() && !stop.getAsBoolean() && failure == null) {
      Thread.sleep(POLL_MS);
      quietMs = take.signalS() > heardS ? 0 : quietMs + POLL_MS;
      heardS = take.signalS();
      if (quietMs > 1000 * waitS) {
        return "No signal came for " + waitS + " s. Try the device with check --connect.";
      }
    }
    return null;
  }
}
