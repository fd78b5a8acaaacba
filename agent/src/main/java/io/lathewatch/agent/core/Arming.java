package io.lathewatch.agent.core;

import io.lathewatch.agent.api.Outcome;
import io.lathewatch.agent.core.settings.OffsetSettings;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.EventSink;
import io.lathewatch.agent.event.SavedState;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Whether the agent may write to the CNC. Safe from any thread. */
public final class Arming {
  private static final String KEY = "arming";

  /**
   * What an operator last said, which outlasts a restart.
   *
   * @param armedFor the fingerprint of the settings that an operator has armed the agent with
   */
  record State(boolean disarmed, @Nullable String armedFor) {}

  private final EventSink events;
  private final Consumer<String> ended;
  private @Nullable OffsetSettings offsets;
  private State state;
  private volatile boolean armed;

  /** The consumer hears why an arming has ended that nobody has ended. */
  Arming(SavedState saved, EventSink events, Consumer<String> ended) {
    this.events = events;
    this.ended = ended;
    state = saved.load(KEY, State.class).orElse(new State(false, null));
  }

  public boolean armed() {
    return armed;
  }

  synchronized void configure(@Nullable OffsetSettings next) {
    offsets = next;
    String armedFor = state.armedFor();
    if (armedFor != null && (next == null || !armedFor.equals(next.fingerprint()))) {
      keep(new State(false, null));
      if (!byConfig()) {
        end("config", "The agent was armed for settings that have changed since.");
      }
    }
    change(
        state.armedFor() != null || (byConfig() && !state.disarmed()),
        byConfig() || state.armedFor() == null ? "config" : "restart");
  }

  /**
   * A disarming may have been lost. Only the machine file's arming holds, if it is known to have.
   */
  synchronized void inDoubt(boolean wasArmed) {
    if ((armed || wasArmed) && !(wasArmed && byConfig())) {
      keep(new State(true, null));
      end("journal", "Whether the agent was armed was lost with the journal.");
    }
  }

  public synchronized Outcome set(boolean on, String who) {
    if (on && offsets == null) {
      return Outcome.refused(
          "Arming needs [cnc], and [offsets] with its limits, in the machine file.");
    }
    keep(new State(!on, on && offsets != null ? offsets.fingerprint() : null));
    change(on, who);
    return Outcome.done(
        on ? "Armed: offsets are sent to the CNC." : "Disarmed: offsets are only advised.");
  }

  private boolean byConfig() {
    return offsets != null && offsets.armed();
  }

  private void end(String who, String why) {
    armed = false;
    events.emit(new Event.ArmingChanged(false, who));
    ended.accept(why + " Offsets are only advised.");
  }

  private void keep(State next) {
    state = next;
    events.save(KEY, state);
  }

  private void change(boolean on, String who) {
    if (on != armed) {
      armed = on;
      events.emit(new Event.ArmingChanged(on, who));
    }
  }
}
