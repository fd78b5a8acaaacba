package io.lathewatch.agent.demo;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.lathewatch.agent.event.Alarm;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.Level;
import io.lathewatch.agent.event.Verdict;
import io.lathewatch.agent.journal.EventText;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.simulator.LatheListener;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Sets what the agent reports beside what the virtual lathe really made. Safe from any thread. */
public final class DemoReport implements LatheListener {
  /** The result holds no more bores or alarms than this. */
  private static final int KEPT = 100_000;

  /**
   * A bore as it really is, and what the agent said of it when it was finished.
   *
   * @param blind made after a change that nothing announces, and before the first reading since
   */
  public record Bore(
      int number,
      double errorUm,
      double uncompensatedErrorUm,
      double vbUm,
      int part,
      String feature,
      boolean blind,
      @Nullable Double expectedErrorUm,
      @Nullable Double errorSigmaUm,
      @Nullable Verdict verdict,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double formErrorUm,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double uncorrectedFormErrorUm,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double worstErrorUm) {}

  public record Result(
      List<Bore> bores,
      List<Alarm> alarms,
      List<Alarm> warnings,
      List<String> stops,
      long framesLost) {
    public String summary() {
      String errors =
          bores.isEmpty()
              ? ""
              : " Worst error %.1f µm, against %.1f µm uncompensated."
                  .formatted(worst(Bore::errorUm), worst(Bore::uncompensatedErrorUm));
      return "Bores: %d.%s Alarms: %d. Frames lost: %d."
          .formatted(bores.size(), errors, alarms.size(), framesLost);
    }

    private double worst(ToDoubleFunction<Bore> error) {
      return bores.stream().mapToDouble(error).map(Math::abs).max().orElse(0);
    }
  }

  private final PrintWriter out;
  private final VirtualOperator entries = new VirtualOperator();
  private final List<TrueBore> bores = new ArrayList<>();
  private final List<Long> numbers = new ArrayList<>();
  private final Map<Long, Event.BoreEnded> ends = new HashMap<>();
  private final List<Alarm> alarms = new ArrayList<>();
  private final List<Alarm> warnings = new ArrayList<>();
  private final List<String> stops = new ArrayList<>();
  private Event.@Nullable OffsetDecided pass;
  private volatile int finished;
  private volatile int stopsInARow;

  public DemoReport(PrintWriter out) {
    this.out = out;
  }

  /** One that prints nothing. */
  public static DemoReport quiet() {
    return new DemoReport(new PrintWriter(Writer.nullWriter()));
  }

  public VirtualOperator entries() {
    return entries;
  }

  public synchronized void reported(Event event) {
    entries.reported(event);
    if (event instanceof Event.OffsetDecided decided) {
      decided(decided);
    } else if (event instanceof Event.CutMeasured cut && pass != null && pass.pass() != 0) {
      out.printf(
          "  pass %d  offset %+6.1f µm   Fc Ff Fp %s N   predicted %s N   VB %s µm%n",
          pass.pass(),
          pass.offsetUm(),
          columns(cut.measured()),
          columns(cut.predicted()),
          cut.vbUm() == null ? "  ?" : "%3.0f".formatted(cut.vbUm()));
    } else if (event instanceof Event.AlarmRaised raised) {
      keep(raised.alarm().level() == Level.ALARM ? alarms : warnings, raised.alarm());
      out.println("  " + EventText.of(event));
    } else if (event instanceof Event.EdgeChanged
        || event instanceof Event.FeedSteeringEnded
        || event instanceof Event.SpindleVaried) {
      out.println("  " + EventText.of(event));
    } else if (event instanceof Event.BoreEnded end && end.finished() && ends.size() < KEPT) {
      ends.put(end.bore(), end);
    }
  }

  private void decided(Event.OffsetDecided decided) {
    pass = decided.offsetUm() == null ? null : decided;
    if (decided.offsetUm() == null) {
      out.println("  Refused: " + decided.reason());
    } else if (decided.pass() == 1) {
      out.printf(
          "%s from %.3f to %.3f mm%n",
          decided.startMm() < decided.targetMm() ? "Boring" : "Turning",
          decided.startMm(),
          decided.targetMm());
    }
  }

  private static String columns(@Nullable Forces f) {
    return f == null ? "-" : "%3.0f %3.0f %3.0f".formatted(f.fcN(), f.ffN(), f.fpN());
  }

  @Override
  public synchronized void finished(TrueBore bore) {
    long number = entries.number(bore);
    keep(bores, bore);
    keep(numbers, number);
    finished = bore.number();
    stopsInARow = 0;
    out.printf(
        "  bore %d  error %+6.1f µm on diameter; uncompensated %+.1f µm%n",
        number == 0 ? bore.number() : number, bore.errorUm(), bore.uncompensatedErrorUm());
    TrueForm form = bore.form();
    if (form != null) {
      out.printf(
          "  form error %.1f µm; uncorrected %.1f µm%n",
          form.mostUm() - form.leastUm(), form.uncorrectedUm());
    }
  }

  /** Not under the lock: the agent reports while it takes the entry. */
  @Override
  public void gauged(TrueBore bore, double diameterMm, @Nullable Double zMm) {
    out.printf(
        "  The station reads %.4f mm on part %d, %s.%n", diameterMm, bore.part(), bore.feature());
    entries.gauged(bore, diameterMm, zMm);
  }

  @Override
  public void measuredVb(double vbUm) {
    out.printf("  The operator measures VB %.0f µm.%n", vbUm);
    entries.measuredVb(vbUm);
  }

  @Override
  public synchronized void stopped(String message) {
    keep(stops, message);
    stopsInARow = stopsInARow + 1;
    out.println("  The NC program stopped: " + message + ".");
  }

  public int bores() {
    return finished;
  }

  int stopsInARow() {
    return stopsInARow;
  }

  public synchronized Result result(long framesLost) {
    return new Result(
        IntStream.range(0, bores.size()).mapToObj(this::row).toList(),
        List.copyOf(alarms),
        List.copyOf(warnings),
        List.copyOf(stops),
        framesLost);
  }

  private Bore row(int index) {
    TrueBore bore = bores.get(index);
    TrueForm form = bore.form();
    Event.BoreEnded end = ends.get(numbers.get(index));
    return new Bore(
        bore.number(),
        bore.errorUm(),
        bore.uncompensatedErrorUm(),
        bore.vbUm(),
        bore.part(),
        bore.feature(),
        bore.blind(),
        end == null ? null : end.expectedErrorUm(),
        end == null ? null : end.errorSigmaUm(),
        end == null ? null : end.verdict(),
        form == null ? null : form.mostUm() - form.leastUm(),
        form == null ? null : form.uncorrectedUm(),
        form == null ? null : Math.max(form.mostUm(), -form.leastUm()));
  }

  private static <T> void keep(List<T> list, T item) {
    if (list.size() < KEPT) {
      list.add(item);
    }
  }
}
