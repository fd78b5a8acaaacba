package io.lathewatch.bench.soak;

import io.lathewatch.agent.compensation.OffsetGuard;
import io.lathewatch.agent.event.Event;
import io.lathewatch.simulator.Fault;
import io.lathewatch.simulator.LatheListener;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Holds each offset that the lathe takes against the journal, the limits and the finished part. */
final class OffsetAudit implements LatheListener {
  /** An offset that is missed or taken twice puts a bore out by more than this. */
  private static final double SCRAP_UM = 60;

  private final OffsetGuard limits;
  private final Map<Integer, Event.OffsetDecided> journal = new HashMap<>();
  private final List<String> breaches = new ArrayList<>();
  private @Nullable Taken last;
  private boolean spoiled;
  private int bores;
  private int stops;
  private double worstUm;

  OffsetAudit(OffsetGuard limits) {
    this.limits = limits;
  }

  void stored(Event event) {
    if (event instanceof Event.OffsetDecided decided) {
      journal.put(decided.request(), decided);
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
    }
    hold(Math.abs(1000 * taken.offsetMm()) <= limits.maxTotalUm(), "beyond the total limit", taken);
    if (taken.pass() > 1) {
      follows(Objects.requireNonNull(last), taken);
    }
    last = taken;
    spoiled = false;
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
    worstUm = Math.max(worstUm, Math.abs(bore.errorUm()));
    if (Math.abs(bore.errorUm()) > SCRAP_UM) {
      breaches.add("scrap: " + bore);
    }
  }

  @Override
  public void stopped(String message) {
    stops++;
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
