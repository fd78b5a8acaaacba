package io.lathewatch.bench.soak;

import io.lathewatch.agent.alarm.AlarmBoard;
import io.lathewatch.agent.alarm.Notice;
import io.lathewatch.agent.api.EdgeEntry;
import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.demo.InProcessRun;
import io.lathewatch.agent.demo.VirtualOperator;
import io.lathewatch.agent.event.Alarm;
import io.lathewatch.agent.event.AlarmKind;
import io.lathewatch.drivers.cnc.CncLink;
import io.lathewatch.simulator.DirectLink;
import io.lathewatch.simulator.Fault;
import io.lathewatch.simulator.Job;
import io.lathewatch.simulator.VirtualLathe;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/** One seeded run: bores under faults, then bores with none, which must go through. */
final class FaultRun {
  private static final double RATE_HZ = 1000;
  private static final double SPOILED_WRITES = 0.03;

  /** In each tenth of a second; about one mishap in two bores. */
  private static final double MISHAP_CHANCE = 0.004;

  private static final int CALM_BORES = 5;
  private static final int STUCK_STOPS = 30;
  private static final double CALM_S = 400;

  enum Mishap {
    LINK_CUT,
    AGENT_KILLED,
    CONTROL_RESET,
    POWER_CYCLE,
    TOOL_CHANGE,
    GAP,
    CLIPPING
  }

  record Result(
      int bores,
      int stops,
      int spoiledWrites,
      int mishaps,
      double worstUm,
      List<String> breaches) {}

  private final Work work;
  private final SplittableRandom random;
  private final OffsetAudit audit;
  private final VirtualLathe lathe;
  private final UnreliableLink link;
  private final InProcessRun run;
  private double cutUntilS;
  private int mishaps;

  /** The agent's writes pass through {@code tamper}, so that a test can prove the audit. */
  FaultRun(Work work, long seed, UnaryOperator<CncLink> tamper) {
    this.work = work;
    MachineFile machine = work.machine(seed);
    random = new SplittableRandom(seed);
    VirtualOperator entries = new VirtualOperator();
    audit = new OffsetAudit(machine.offsets().orElseThrow().guard(), entries);
    lathe = new VirtualLathe(work.job(seed), RATE_HZ, seed, audit);
    link = new UnreliableLink(new DirectLink(lathe.memory()), random.split());
    run = new InProcessRun(lathe, machine, tamper.apply(link), audit::stored);
    entries.into(run::supervisor);
  }

  Result run(int bores) {
    if (work == Work.REFERENCE) {
      teach(1);
      teach(2);
    }
    double giveUpS = 150.0 * bores;
    while (audit.bores() < bores && run.timeS() < giveUpS && audit.stopsInARow() < STUCK_STOPS) {
      step(true);
    }
    int before = audit.bores();
    double endS = run.timeS() + CALM_S;
    while (audit.bores() < before + CALM_BORES && run.timeS() < endS) {
      step(false);
    }
    if (audit.bores() < bores + CALM_BORES) {
      audit
          .breaches()
          .add(
              "work did not resume: "
                  + audit.lastRefusal()
                  + " "
                  + run.supervisor().alarms().standing());
    }
    return new Result(
        audit.bores(), audit.stops(), link.faults(), mishaps, audit.worstUm(), audit.breaches());
  }

  /** The job gauges its first and its tenth bore, so each tool is gauged once before the faults. */
  private void teach(int tool) {
    lathe.changeTool(tool);
    int until = tool == 1 ? 9 : 10;
    while (audit.bores() < until && run.timeS() < 1000) {
      step(false);
    }
  }

  private void step(boolean faults) {
    if (cutUntilS > 0 && run.timeS() > cutUntilS) {
      cutUntilS = 0;
      run.connect();
    }
    link.advance(run.timeS(), faults ? work.faultScale() * SPOILED_WRITES : 0, cutUntilS > 0);
    run.advance();
    if (faults && cutUntilS == 0 && random.nextDouble() < work.faultScale() * MISHAP_CHANCE) {
      mishaps++;
      suffer(Mishap.values()[random.nextInt(Mishap.values().length)]);
    }
    acknowledge();
    run.commit();
  }

  /**
   * A channel that clips at full scale is an overload too, and a tool's first bore is off size. An
   * edge that was counted unseen is the bar's. No other alarm gets an operator.
   */
  private void acknowledge() {
    AlarmBoard board = run.supervisor().alarms();
    for (Alarm alarm : board.standing()) {
      if (Notice.UNPLACED_EDGE.matches(alarm)) {
        run.supervisor().enter(new EdgeEntry.NewEdge(Job.TOOL, null), "operator");
        board.acknowledge(alarm.id(), "operator");
      } else if ((alarm.kind() == AlarmKind.OVERLOAD || alarm.kind() == AlarmKind.SIZE)
          && !alarm.active()) {
        board.acknowledge(alarm.id(), "operator");
      }
    }
  }

  private void suffer(Mishap mishap) {
    switch (mishap) {
      case LINK_CUT -> cutLink();
      case AGENT_KILLED -> run.restartAgent();
      case CONTROL_RESET -> lathe.reset();
      case POWER_CYCLE -> {
        lathe.powerCycle();
        link.dropLateWrites();
        cutLink();
      }
      case TOOL_CHANGE -> changeTool();
      case GAP -> lathe.inject(Fault.GAP);
      case CLIPPING -> lathe.inject(Fault.CLIPPING);
    }
  }

  private void cutLink() {
    cutUntilS = run.timeS() + random.nextDouble(0.2, 15);
    link.advance(run.timeS(), 0, true);
    run.disconnect();
  }

  /** A program that waits on the mailbox cannot call a tool. The shop calls its own. */
  private void changeTool() {
    if (!lathe.waiting() && work == Work.REFERENCE) {
      lathe.changeTool(1 + random.nextInt(2));
    }
  }
}
