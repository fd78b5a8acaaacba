package io.lathewatch.agent.demo;

import io.lathewatch.agent.api.AgentApi;
import io.lathewatch.agent.api.EdgeEntry;
import io.lathewatch.agent.api.Gauging;
import io.lathewatch.agent.core.Supervisor;
import io.lathewatch.agent.event.AlarmKind;
import io.lathewatch.agent.event.Event;
import io.lathewatch.drivers.cnc.Diameter;
import io.lathewatch.drivers.cnc.MailboxRequest;
import io.lathewatch.simulator.Job;
import io.lathewatch.simulator.LatheListener;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Enters into the agent what the shop's people measure. Safe from any thread. */
public final class VirtualOperator {
  private static final String WHO = "virtual operator";

  private final Map<Integer, Long> boreOfRequest = new ConcurrentHashMap<>();
  private volatile Consumer<Gauging> gauging = reading -> {};
  private volatile DoubleConsumer wear = vbUm -> {};
  private volatile LongConsumer acknowledging = alarm -> {};
  private final Queue<Long> sizeAlarms = new ConcurrentLinkedQueue<>();

  public void into(Supplier<Supervisor> core) {
    gauging = reading -> core.get().sizes().gauging(readings -> readings.enter(reading, WHO));
    wear = vbUm -> core.get().enter(measured(vbUm), WHO);
    acknowledging = alarm -> core.get().alarms().acknowledge(alarm, WHO);
  }

  public void into(AgentApi api) {
    gauging = reading -> api.gauged(reading, WHO);
    wear = vbUm -> api.enter(measured(vbUm), WHO);
    acknowledging = alarm -> api.acknowledge(alarm, WHO);
  }

  private static EdgeEntry measured(double vbUm) {
    return new EdgeEntry.MeasuredVb(Job.TOOL, null, vbUm, false);
  }

  /** The agent numbers abandoned bores too, and the lathe does not; a request ties the two. */
  public void reported(Event event) {
    if (event instanceof Event.OffsetDecided decided && decided.pass() == MailboxRequest.FINISHED) {
      boreOfRequest.put(decided.request(), decided.bore());
    } else if (event instanceof Event.AlarmRaised raised
        && raised.alarm().kind() == AlarmKind.SIZE) {
      sizeAlarms.add(raised.alarm().id());
    }
  }

  /** Where no person watches: sets each bad part aside, and lets the lathe go on. */
  public void attend() {
    for (Long alarm = sizeAlarms.poll(); alarm != null; alarm = sizeAlarms.poll()) {
      acknowledging.accept(alarm);
    }
  }

  /** The agent's number for the bore; 0 if it has not told of it. */
  public long number(LatheListener.TrueBore bore) {
    return boreOfRequest.getOrDefault(bore.request(), 0L);
  }

  public void gauged(LatheListener.TrueBore bore, double diameterMm, @Nullable Double zMm) {
    gauged(number(bore), diameterMm, zMm);
  }

  public void gauged(long bore, double diameterMm, @Nullable Double zMm) {
    gauging.accept(new Gauging(new Diameter(diameterMm), bore, null, null, null, null, zMm, false));
  }

  public void measuredVb(double vbUm) {
    wear.accept(vbUm);
  }
}
