package io.lathewatch.agent.cli;

import io.lathewatch.agent.event.Alarm;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.Level;
import io.lathewatch.agent.journal.EventText;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.simulator.LatheListener;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Sets what the agent reports beside what the virtual lathe really made. Safe from any thread. */
final class DemoReport implements LatheListener {
  /** The JSON result holds no more bores or alarms than this. */
  private static final int KEPT = 100_000;

  record Result(
      List<TrueBore> bores,
      List<Alarm> alarms,
      List<Alarm> warnings,
      List<String> stops,
      long framesLost) {}

  private final PrintWriter out;
  private final List<TrueBore> bores = new ArrayList<>();
  private final List<Alarm> alarms = new ArrayList<>();
  private final List<Alarm> warnings = new ArrayList<>();
  private final List<String> stops = new ArrayList<>();
  private Event.@Nullable OffsetDecided pass;
  private volatile int finished;
  private volatile int stopsInARow;

  DemoReport(PrintWriter out) {
    this.out = out;
  }

  synchronized void reported(Event event) {
    if (event instanceof Event.OffsetDecided decided) {
      decided(decided);
    } else if (event instanceof Event.CutMeasured cut && pass != null) {
      out.printf(
          "  pass %d  offset %+6.1f µm   Fc Ff Fp %s N   predicted %s N   VB %3.0f µm%n",
          pass.pass(),
          pass.offsetUm(),
          columns(cut.measured()),
          columns(cut.predicted()),
          Objects.requireNonNullElse(cut.vbUm(), 0.0));
    } else if (event instanceof Event.AlarmRaised raised) {
      keep(raised.alarm().level() == Level.ALARM ? alarms : warnings, raised.alarm());
      out.println("  " + EventText.of(event));
    } else if (event instanceof Event.EdgeChanged) {
      out.println("  " + EventText.of(event));
    }
  }

  private void decided(Event.OffsetDecided decided) {
    pass = decided.offsetUm() == null ? null : decided;
    if (decided.offsetUm() == null) {
      out.println("  Refused: " + decided.reason());
    } else if (decided.pass() == 1) {
      out.printf("Boring from %.3f to %.3f mm%n", decided.startMm(), decided.targetMm());
    }
  }

  private static String columns(@Nullable Forces f) {
    return f == null ? "-" : "%3.0f %3.0f %3.0f".formatted(f.fcN(), f.ffN(), f.fpN());
  }

  @Override
  public synchronized void finished(TrueBore bore) {
    keep(bores, bore);
    finished = bore.number();
    stopsInARow = 0;
    // The journal numbers abandoned bores too, and the lathe does not.
    out.printf(
        "  bore %d  error %+6.1f µm on diameter; uncompensated %+.1f µm%n",
        pass == null ? bore.number() : pass.bore(), bore.errorUm(), bore.uncompensatedErrorUm());
  }

  @Override
  public synchronized void stopped(String message) {
    keep(stops, message);
    stopsInARow = stopsInARow + 1;
    out.println("  The NC program stopped: " + message + ".");
  }

  int bores() {
    return finished;
  }

  int stopsInARow() {
    return stopsInARow;
  }

  synchronized Result result(long framesLost) {
    return new Result(
        List.copyOf(bores),
        List.copyOf(alarms),
        List.copyOf(warnings),
        List.copyOf(stops),
        framesLost);
  }

  private static <T> void keep(List<T> list, T item) {
    if (list.size() < KEPT) {
      list.add(item);
    }
  }
}
