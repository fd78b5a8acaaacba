package io.lathewatch.agent.daemon;

import io.lathewatch.agent.alarm.Notice;
import io.lathewatch.agent.api.AgentApi;
import io.lathewatch.agent.api.Status;
import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.core.DeviceFault;
import io.lathewatch.agent.core.Outputs;
import io.lathewatch.agent.core.Supervisor;
import io.lathewatch.agent.core.Wiring;
import io.lathewatch.agent.core.settings.Setup;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.SavedState;
import io.lathewatch.agent.journal.Journal;
import io.lathewatch.agent.mtconnect.AdapterSettings;
import io.lathewatch.agent.mtconnect.ShdrAdapter;
import io.lathewatch.agent.pipeline.Pipeline;
import io.lathewatch.agent.plant.Metrics;
import io.lathewatch.agent.plant.MqttPublisher;
import io.lathewatch.agent.quality.Quality;
import io.lathewatch.agent.quality.records.RecordKeeper;
import io.lathewatch.agent.service.DaemonThreads;
import io.lathewatch.agent.service.DataFolder;
import io.lathewatch.agent.web.WebServer;
import io.lathewatch.drivers.cnc.CncLink;
import io.lathewatch.drivers.force.ForceSource;
import io.lathewatch.drivers.relay.StopOutput;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The running agent. All the wiring is here. */
public final class Daemon implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Daemon.class);

  private final MachineFile machine;
  private final DaemonOptions options;
  private final Deque<AutoCloseable> toClose = new ArrayDeque<>();
  private final JournalRelay journalRelay;
  private @Nullable AgentApi api;
  private @Nullable PageKeeper page;

  private Daemon(MachineFile machine, DaemonOptions options) {
    this.machine = machine;
    this.options = options;
    journalRelay = new JournalRelay(options.reported());
  }

  /** Returns once it is warmed up; the sensor and the CNC connect when they are there. */
  public static Daemon start(MachineFile machine, DaemonOptions options) {
    Daemon daemon = new Daemon(machine, options);
    try {
      daemon.wire();
    } catch (RuntimeException e) {
      daemon.close();
      throw e;
    }
    return daemon;
  }

  public AgentApi api() {
    return Objects.requireNonNull(api);
  }

  /** Empty while the page cannot be served. */
  public Optional<WebServer> web() {
    return Optional.ofNullable(page).flatMap(PageKeeper::server);
  }

  private void wire() {
    Path data = own(DataFolder.lock(machine.dataFolder())).path();
    Optional<String> damaged = SmallFiles.setAsideDamaged(data);
    Setup setup = machine.setup();
    Journal journal = own(Journal.open(data, machine.journal(), journalRelay));
    Reloader reloader = new Reloader(machine, options.reread(), journal);
    CheckedState saved = new CheckedState(journal);
    Supplier<Status.Health> mqtt = publish(journal, saved);
    double stoodS =
        journal.latest(1, Set.of()).stream()
            .mapToDouble(last -> Duration.between(last.time(), Instant.now()).abs().toSeconds())
            .sum();
    journal.emit(new Event.Note("Started, version " + options.version() + ".", "agent"));
    own(() -> journal.emit(new Event.Note("Stopped.", "agent")));

    ForceSource source = machine.sensor().open(data);
    CncLink link = machine.openLink(data).map(this::own).orElse(null);
    StopOutput relay =
        options.relay() != null
            ? options.relay()
            : machine.relay().map(r -> own(r.open())).orElse(null);
    Outputs outputs = own(new DeviceOutputs(source, relay, data, machine.sensor().mapping()));
    Wiring wiring =
        new Wiring(
            machine.signal(),
            machine.sensor().mapping(),
            saved,
            journal,
            link,
            own(new Worker("cnc-writer", 8)),
            own(new Worker("steering-writer", 2)),
            outputs);
    Supervisor core = saved.start(() -> new Supervisor(setup, wiring));
    damaged.ifPresent(evidence -> core.give(Notice.DAMAGED_FILE, evidence));
    core.sizes().stoodFor(stoodS);
    journalRelay.connect(core);

    // Before the status keeper, to which this time would be a stalled pipeline.
    WarmUp.once(machine.signal());
    Consumer<Throwable> crashed = failure -> crashed(core, failure);
    Pipeline pipeline = own(new Pipeline(core.frames(), Pipeline.Mode.LIVE, crashed));
    StatusKeeper status =
        own(
            new StatusKeeper(
                machine.name(), options.version(), core, pipeline, journal, relay, mqtt));
    AgentApi running = new DaemonApi(core, pipeline, status, journal, reloader);
    api = running;
    Quality quality = keepRecords(data, journal, core);

    status.start();
    if (link != null) {
      link.start(new CncHandover(core, pipeline, journal));
    }
    stream(source, pipeline, crashed);
    machine.adapter().ifPresent(settings -> adapt(settings, core));
    if (options.page()) {
      serve(data, journal, quality, core);
    }
  }

  private Supplier<Status.Health> publish(Journal journal, SavedState saved) {
    if (machine.mqtt().isEmpty()) {
      return () -> new Status.Health("off", "No broker is configured.");
    }
    MqttPublisher publisher =
        own(MqttPublisher.start(machine.mqtt().get(), machine.name(), journal, saved));
    journalRelay.onStored(publisher::wake);
    return publisher::health;
  }

  private Quality keepRecords(Path data, Journal journal, Supervisor core) {
    RecordKeeper.Listener listener =
        new RecordKeeper.Listener() {
          @Override
          public void fault(Optional<String> why) {
            core.report(DeviceFault.RECORDS, why);
          }

          @Override
          public void lost(String evidence) {
            core.give(Notice.RECORDS_LOSS, evidence);
          }
        };
    return own(
        Quality.start(machine.quality(), data, journal, api(), core.sizes()::judged, listener));
  }

  private void adapt(AdapterSettings settings, Supervisor core) {
    own(
        ShdrAdapter.start(
            settings,
            api(),
            ShdrAdapter.HEARTBEAT,
            fault -> core.report(DeviceFault.MTCONNECT, fault)));
  }

  private void serve(Path data, Journal journal, Quality quality, Supervisor core) {
    Metrics metrics = new Metrics(api()::status);
    page =
        own(
            new PageKeeper(
                () ->
                    WebServer.start(
                        machine.web(),
                        machine.displayUnits(),
                        data,
                        api(),
                        journal,
                        quality,
                        metrics::scrape,
                        options.faults()),
                fault -> core.report(DeviceFault.PAGE, fault)));
    page.start();
  }

  private void stream(ForceSource source, Pipeline pipeline, Consumer<Throwable> crashed) {
    Thread thread = DaemonThreads.named("source").newThread(() -> source.run(pipeline));
    thread.setUncaughtExceptionHandler((unused, failure) -> crashed.accept(failure));
    thread.start();
    own(() -> thread.join(3000));
    own(source);
  }

  private static void crashed(Supervisor core, Throwable failure) {
    LOG.error("The pipeline failed.", failure);
    core.report(DeviceFault.CRASHED, Optional.of("The agent failed while it watched: " + failure));
  }

  private <T extends AutoCloseable> T own(T part) {
    toClose.push(part);
    return part;
  }

  /** Stops the parts in the reverse order of their start, so that the journal goes last. */
  @Override
  public synchronized void close() {
    for (AutoCloseable part = toClose.poll(); part != null; part = toClose.poll()) {
      try {
        part.close();
      } catch (Exception e) {
        LOG.warn("A part did not stop cleanly: {}", e.toString());
      }
    }
  }
}
