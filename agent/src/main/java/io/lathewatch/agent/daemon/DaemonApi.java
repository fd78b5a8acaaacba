package io.lathewatch.agent.daemon;

import io.lathewatch.agent.api.AgentApi;
import io.lathewatch.agent.api.EdgeEntry;
import io.lathewatch.agent.api.Gauging;
import io.lathewatch.agent.api.LearnedCalibration;
import io.lathewatch.agent.api.Outcome;
import io.lathewatch.agent.api.Status;
import io.lathewatch.agent.api.TracePoint;
import io.lathewatch.agent.config.calibration.CalibrationText;
import io.lathewatch.agent.core.LearnedModels;
import io.lathewatch.agent.core.Supervisor;
import io.lathewatch.agent.core.settings.Setup;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.EventSink;
import io.lathewatch.agent.pipeline.Pipeline;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.mechanics.MechanicsException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes an operator's changes to the core. Disarming and acknowledging need no pipeline. */
final class DaemonApi implements AgentApi {
  private static final long PATIENCE_S = 10;

  private final Supervisor core;
  private final Pipeline pipeline;
  private final StatusKeeper status;
  private final EventSink events;
  private final Reloader reloader;

  DaemonApi(
      Supervisor core,
      Pipeline pipeline,
      StatusKeeper status,
      EventSink events,
      Reloader reloader) {
    this.core = core;
    this.pipeline = pipeline;
    this.status = status;
    this.events = events;
    this.reloader = reloader;
  }

  @Override
  public Status status() {
    return status.status();
  }

  @Override
  public List<TracePoint> trace(double afterS) {
    return core.trace().after(afterS);
  }

  @Override
  public Outcome acknowledge(long alarmId, String who) {
    return kept(core.alarms().acknowledge(alarmId, who));
  }

  @Override
  public Outcome enter(EdgeEntry entry, String who) {
    return onPipeline(() -> core.enter(entry, who));
  }

  @Override
  public LearnedCalibration learned(int tool, @Nullable String material) {
    LearnedModels.Model model = core.learned().find(tool, material);
    return new LearnedCalibration(
        tool, model.material(), model.cuts().size(), CalibrationText.of(model.calibration()));
  }

  @Override
  public Outcome gauged(Gauging gauging, String who) {
    return onPipeline(() -> core.sizes().gauging(readings -> readings.enter(gauging, who)));
  }

  @Override
  public Status.Bore bore(long number) {
    CompletableFuture<Status.Bore> found = new CompletableFuture<>();
    Outcome outcome =
        onPipeline(() -> core.sizes().gauging(readings -> readings.show(number, found::complete)));
    if (!outcome.done()) {
      throw new BadInputException(outcome.message());
    }
    return found.join();
  }

  @Override
  public Outcome confirmReading(long bore, int reading, String who) {
    return onPipeline(() -> core.sizes().gauging(readings -> readings.confirm(bore, reading, who)));
  }

  @Override
  public Outcome withdrawReading(long bore, int reading, String who) {
    return onPipeline(
        () -> core.sizes().gauging(readings -> readings.withdraw(bore, reading, who)));
  }

  @Override
  public Outcome name(Event.PartNamed naming) {
    return onPipeline(() -> core.sizes().name(naming));
  }

  @Override
  public List<Status.Feature> features() {
    return core.sizes().features();
  }

  @Override
  public Outcome arm(boolean armed, String who) {
    return kept(core.arming().set(armed, who));
  }

  @Override
  public Outcome reload(String who) {
    try {
      Setup setup = reloader.load();
      return onPipeline(
          () -> {
            events.emit(new Event.Note("Reloaded the machine file.", who));
            core.reload(setup);
            return Outcome.done(
                "The machine file is valid. It applies between cuts, once no bore is in work.");
          });
    } catch (BadInputException | MechanicsException e) {
      return Outcome.refused("Nothing was changed. " + e.getMessage());
    }
  }

  /** A change that the pipeline does not reach in time is withdrawn, never made late. */
  private Outcome onPipeline(Supplier<Outcome> change) {
    AtomicBoolean claimed = new AtomicBoolean();
    CompletableFuture<Outcome> made = new CompletableFuture<>();
    Runnable task =
        () -> {
          if (claimed.compareAndSet(false, true)) {
            Outcome outcome = change.get();
            status.tick();
            made.complete(outcome);
          }
        };
    Outcome stalled = Outcome.refused("The pipeline does not answer. See its alarm.");
    if (!pipeline.offer(task)) {
      return stalled;
    }
    Outcome outcome = made.completeOnTimeout(stalled, PATIENCE_S, TimeUnit.SECONDS).join();
    claimed.set(true);
    return kept(outcome);
  }

  private Outcome kept(Outcome outcome) {
    boolean stored = status.publish().completeOnTimeout(false, PATIENCE_S, TimeUnit.SECONDS).join();
    return stored || !outcome.done()
        ? outcome
        : Outcome.done(
            outcome.message() + " The journal could not store this yet, so a restart may undo it.");
  }
}
