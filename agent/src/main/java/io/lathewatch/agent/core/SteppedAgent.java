package io.lathewatch.agent.core;

import io.lathewatch.agent.core.settings.Setup;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.EventSink;
import io.lathewatch.agent.event.Json;
import io.lathewatch.agent.event.SavedState;
import io.lathewatch.agent.signal.stream.SignalSettings;
import io.lathewatch.drivers.cnc.CncLink;
import io.lathewatch.drivers.force.ChannelMapping;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The core with a journal in memory, for runs with no threads, sockets or files. */
public final class SteppedAgent implements EventSink, SavedState {
  private final Map<String, Object> state = new HashMap<>();
  private final Queue<Event> uncommitted = new ArrayDeque<>();
  private final Consumer<Event> reported;
  private final Supplier<Supervisor> factory;
  private Supervisor supervisor;

  public SteppedAgent(
      Setup setup,
      SignalSettings signal,
      ChannelMapping mapping,
      @Nullable CncLink link,
      Consumer<Event> reported) {
    this.reported = reported;
    Wiring wiring =
        new Wiring(signal, mapping, this, this, link, Runnable::run, Runnable::run, Outputs.NONE);
    factory = () -> new Supervisor(setup, wiring);
    supervisor = factory.get();
  }

  public Supervisor supervisor() {
    return supervisor;
  }

  /** Ticks the core, then commits and reports what it has emitted. */
  public void tick(double nowS) {
    supervisor.tick(nowS);
    for (Event event = uncommitted.poll(); event != null; event = uncommitted.poll()) {
      reported.accept(event);
      supervisor.stored(event);
    }
  }

  /** As after a kill: only the saved state is left. */
  public void restart() {
    uncommitted.clear();
    supervisor = factory.get();
  }

  @Override
  public void emit(Event event) {
    uncommitted.add(event);
  }

  @Override
  public void save(String key, Object value) {
    state.put(key, value);
  }

  /** Goes through JSON, as the journal does. */
  @Override
  public <T> Optional<T> load(String key, Class<T> type) {
    return Optional.ofNullable(state.get(key))
        .map(value -> Json.MAPPER.convertValue(Json.MAPPER.valueToTree(value), type));
  }
}
