package io.lathewatch.bench.soak;

import io.lathewatch.agent.compensation.OffsetGuard;
import io.lathewatch.agent.demo.VirtualOperator;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.FormTable;
import io.lathewatch.simulator.Fault;
import io.lathewatch.simulator.LatheListener;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Holds each offset that the lathe takes against the journal, the limits and the finished part. */
final class OffsetAudit implements LatheListener {
  /** An offset that is missed or taken twice puts a bore out by more than this. */
  private static final double SCRAP_UM = 60;

  private final OffsetGuard limits;
  private final Map<Integer, Event.OffsetDecided> journal = new HashMap<>();
  private final List<String> breaches = new ArrayList<>();
  private final VirtualOperator entries;

  /** By the lathe's number, since a power cycle repeats the numbers of requests. */
  private final Map<Integer, Long> agentsNumbers = new HashMap<>();

  private long lastBore;
  private String lastRefusal = "";
  private int stopsInARow;
  private @Nullable Taken last;
  private boolean spoiled;
  private int bores;
  private int stops;
  private double worstUm;

  OffsetAudit(OffsetGuard limits, VirtualOperator entries) {
    this.entries = entries;
    this.limits = limits;
  }

  void stored(Event event) {
    if (event instanceof Event.OffsetDecided decided) {
      journal.put(decided.request(), decided);
      lastRefusal = decided.offsetUm() == null ? decided.reason() : lastRefusal;
    }
  }

  @Override
  public void applied(Taken taken) {
    Event.OffsetDecided decided = journal.remove(taken.request());
    Double sentUm = decided == null ? null : decided.offsetUm();
    if (decided == null || sentUm == null) {
      breaches.add("not in the journal, or taken twice: " + taken);
    } else {
      hold(decided.tool() == taken.tool(), "meant for another tool", taken);
      hold(decided.startMm() == taken.startMm() && decided.pass() == taken.pass(), "stale", taken);
      hold(Math.abs(sentUm - 1000 * taken.offsetMm()) < 0.01, "not the journal's value", taken);
      holdForm(decided.form(), taken);
      lastBore = decided.bore();
    }
    hold(Math.abs(1000 * taken.offsetMm()) <= limits.maxTotalUm(), "beyond the total limit", taken);
    if (taken.pass() > 1) {
      follows(Objects.requireNonNull(last), taken);
    }
    last = taken;
    spoiled = false;
  }

  private void holdForm(@Nullable FormTable sent, Taken taken) {
    List<Double> sentUm = sent == null ? List.of() : sent.offsetsUm();
    List<Double> takenUm = taken.formMm().stream().map(mm -> 1000 * mm).toList();
    hold(
        IntStream.range(0, Math.max(sentUm.size(), takenUm.size()))
            .allMatch(i -> Math.abs(at(sentUm, i) - at(takenUm, i)) < 0.01),
        "not the journal's table",
        taken);
    OffsetGuard.FormLimits form = limits.form();
    if (sent != null && takenUm.size() > 1) {
      double moveMm = Math.abs(sent.zEndMm() - sent.zStartMm()) / (takenUm.size() - 1);
      hold(
          form != null
              && takenUm.stream().allMatch(um -> Math.abs(um) <= form.maxUm())
              && IntStream.range(1, takenUm.size())
                  .allMatch(
                      i ->
                          Math.abs(takenUm.get(i) - takenUm.get(i - 1))
                              <= form.maxSlopeUmPerMm() * moveMm + 0.01),
          "beyond the form's limits",
          taken);
    }
  }

  private static double at(List<Double> table, int point) {
    return point < table.size() ? table.get(point) : 0;
  }

  private void follows(Taken before, Taken taken) {
    hold(
        1000 * Math.abs(taken.offsetMm() - before.offsetMm()) <= limits.maxStepUm(),
        "beyond the step limit",
        taken);
    hold(before.tool() == taken.tool(), "from another tool's pass", taken);
    hold(!spoiled, "from a pass with a gap or a clipped channel", taken);
  }

  private void hold(boolean rule, String breach, Taken taken) {
    if (!rule) {
      breaches.add(breach + ": " + taken);
    }
  }

  @Override
  public void staged(Fault fault) {
    spoiled = true;
  }

  @Override
  public void finished(TrueBore bore) {
    bores++;
    stopsInARow = 0;
    agentsNumbers.put(bore.number(), lastBore);
    // Nothing announces a blind bore's change, and a shaft's form is another bench's matter.
    if (!bore.blind() && bore.form() == null) {
      worstUm = Math.max(worstUm, Math.abs(bore.errorUm()));
      if (Math.abs(bore.errorUm()) > SCRAP_UM) {
        breaches.add("scrap: " + bore);
      }
    }
  }

  @Override
  public void gauged(TrueBore bore, double diameterMm, @Nullable Double zMm) {
    entries.gauged(agentsNumbers.getOrDefault(bore.number(), 0L), diameterMm, zMm);
  }

  @Override
  public void measuredVb(double vbUm) {
    entries.measuredVb(vbUm);
  }

  @Override
  public void stopped(String message) {
    stops++;
    stopsInARow++;
  }

  int stopsInARow() {
    return stopsInARow;
  }

  String lastRefusal() {
    return lastRefusal;
  }

  int bores() {
    return bores;
  }

  int stops() {
    return stops;
  }

  double worstUm() {
    return worstUm;
  }

  List<String> breaches() {
    return breaches;
  }
}
