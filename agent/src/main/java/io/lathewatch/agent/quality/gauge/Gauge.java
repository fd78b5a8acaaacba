package io.lathewatch.agent.quality.gauge;

import io.lathewatch.agent.api.AgentApi;
import io.lathewatch.agent.api.Gauging;
import io.lathewatch.agent.api.Outcome;
import io.lathewatch.agent.api.Status;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.EventSink;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.cnc.Diameter;
import io.lathewatch.drivers.text.TextFile;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One gauge: the bore that it is aimed at, and what came of its last reading. */
public final class Gauge {
  /** Readings that follow each other faster are a held button or a gauge that streams. */
  private static final long REPEAT_NS = Duration.ofSeconds(1).toNanos();

  /** A reading that waits for somebody to say which part it is of. */
  public record Held(long id, double diameterMm) {}

  /**
   * A gauge as the page shows it.
   *
   * @param unit of a reading that names none
   * @param fault why its port is not open
   * @param named whether somebody chose the next bore
   * @param ignored the last line that was no reading of this gauge's, if none has come since
   */
  public record View(
      String name,
      GaugeType type,
      String feature,
      LengthUnit unit,
      @Nullable String fault,
      boolean canAsk,
      @Nullable AwaitedBore next,
      boolean named,
      @Nullable Held held,
      @Nullable Outcome last,
      @Nullable String ignored) {}

  private final GaugeSettings settings;
  private final AgentApi api;
  private final EventSink events;
  private final @Nullable GaugePort port;
  private volatile @Nullable AwaitedBore aim;
  private volatile @Nullable Held held;
  private volatile @Nullable Outcome last;
  private volatile @Nullable String ignored;
  private long heldId = System.currentTimeMillis();
  private long sizeNs = System.nanoTime() - REPEAT_NS;

  Gauge(GaugeSettings settings, @Nullable GaugePort port, AgentApi api, EventSink events) {
    this.settings = settings;
    this.port = port;
    this.api = api;
    this.events = events;
  }

  public String feature() {
    return settings.feature();
  }

  /** Never waits. */
  public View view() {
    return new View(
        settings.name(),
        settings.type(),
        settings.feature(),
        settings.unit(),
        port == null ? null : port.fault(),
        port != null && !settings.request().isEmpty(),
        next().orElse(null),
        aim != null,
        held,
        last,
        ignored);
  }

  private Optional<AwaitedBore> next() {
    return Optional.ofNullable(aim).or(() -> AwaitedBore.usual(settings, api.status()));
  }

  /** For one reading; null goes back to the gauge's own order. */
  public synchronized Outcome aim(@Nullable Long bore) {
    aim = bore == null ? null : target(bore);
    return Outcome.done(
        bore == null ? "No part is chosen." : "The next reading is for bore %d.".formatted(bore));
  }

  private AwaitedBore target(long number) {
    Status.Bore bore = api.bore(number);
    if (!bore.feature().equals(settings.feature())) {
      throw new BadInputException(
          "Bore %d is of %s, and this gauge is for %s."
              .formatted(number, bore.feature(), settings.feature()));
    }
    return AwaitedBore.of(bore);
  }

  /** Says whose the held reading is; null discards it. */
  public synchronized Outcome settle(long id, @Nullable Long bore, String who) {
    Held waiting = held;
    if (waiting == null || waiting.id() != id) {
      return Outcome.refused("That reading no longer waits. Look at the gauge again.");
    }
    if (bore == null) {
      drop(who);
      last = null;
      return Outcome.done("The reading is discarded.");
    }
    Outcome outcome = enter(target(bore), waiting.diameterMm(), who);
    held = outcome.done() ? null : waiting;
    return outcome;
  }

  public Outcome ask() {
    if (port == null || settings.request().isEmpty()) {
      return Outcome.refused("This gauge cannot be asked. Press its own button.");
    }
    String fault = port.fault();
    if (fault != null) {
      return Outcome.refused(fault);
    }
    port.send(settings.request());
    return Outcome.done("The gauge has been asked.");
  }

  /** What a keyboard gauge typed, for the bore that the page showed; with none, it is held. */
  public synchronized Outcome typed(
      String text, @Nullable Long bore, @Nullable Integer pass, String who) {
    if (port != null) {
      return Outcome.refused("This gauge sends its readings over " + settings.port() + ".");
    }
    if (!(settings.read(text) instanceof GaugeSettings.Said.Size size)) {
      return Outcome.refused(TextFile.quote(text) + " is not a reading.");
    }
    if (bore == null) {
      return hold(size.mm());
    }
    AwaitedBore shown = target(bore);
    return enter(new AwaitedBore(bore, pass, shown.part(), shown.serial()), size.mm(), who);
  }

  synchronized void heard(String line) {
    GaugeSettings.Said said = settings.read(line);
    ignored = said instanceof GaugeSettings.Said.Nothing ? TextFile.quote(line) : null;
    if (said instanceof GaugeSettings.Said.Failure failure) {
      last = Outcome.refused(failure.text());
    } else if (said instanceof GaugeSettings.Said.Size size) {
      if (System.nanoTime() - sizeNs < REPEAT_NS) {
        ignored = TextFile.quote(line) + ", within a second of the reading before it";
      } else {
        next().ifPresentOrElse(target -> enter(target, size.mm(), ""), () -> hold(size.mm()));
      }
      sizeNs = System.nanoTime();
    }
  }

  private Outcome enter(AwaitedBore target, double mm, String who) {
    Outcome outcome =
        api.gauged(
            new Gauging(
                new Diameter(mm), target.bore(), null, null, null, target.pass(), null, false),
            "gauge '" + settings.name() + "'" + (who.isEmpty() ? "" : ", " + who));
    AwaitedBore aimed = aim;
    if (outcome.done() && aimed != null && aimed.bore() == target.bore()) {
      aim = null;
    }
    last = outcome;
    return outcome;
  }

  private Outcome hold(double mm) {
    drop("agent");
    held = new Held(++heldId, mm);
    last = null;
    return Outcome.done("The reading waits. Say which part it is of.");
  }

  /** The journal keeps the figure. */
  synchronized void drop(String who) {
    Held waiting = held;
    if (waiting != null) {
      events.emit(
          new Event.Note(
              "Gauge '%s' read %.4f mm, and nobody said of which part."
                  .formatted(settings.name(), waiting.diameterMm()),
              who));
    }
    held = null;
  }
}
