package io.lathewatch.agent.demo;

import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.event.Event;
import io.lathewatch.simulator.DirectLink;
import io.lathewatch.simulator.Lathe;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** A run in which a virtual operator enters the readings and acknowledges the size alarms. */
public final class AttendedRun {
  private static final int MOST_STOPS_IN_A_ROW = 5;

  /** A bench waits longer than a person who has typed a command. */
  private static final double BENCH_HELD_S = 60;

  private final Lathe lathe;
  private final DemoReport report;
  private final BooleanSupplier complete;
  private final double heldS;

  /**
   * Nobody acknowledges any other alarm, so the run also ends once it has been held for {@code
   * heldS}.
   */
  AttendedRun(Lathe lathe, DemoReport report, BooleanSupplier complete, double heldS) {
    this.lathe = lathe;
    this.report = report;
    this.complete = complete;
    this.heldS = heldS;
  }

  /**
   * Makes so many bores in process.
   *
   * @param report the lathe's listener
   * @param heard is given each event after the report
   */
  public static DemoReport.Result bores(
      Lathe lathe, MachineFile machine, DemoReport report, long bores, Consumer<Event> heard) {
    return new AttendedRun(lathe, report, () -> report.bores() >= bores, BENCH_HELD_S)
        .inProcess(machine, heard);
  }

  DemoReport.Result inProcess(MachineFile machine, Consumer<Event> heard) {
    Consumer<Event> reported = report::reported;
    InProcessRun run =
        new InProcessRun(lathe, machine, new DirectLink(lathe.memory()), reported.andThen(heard));
    report.entries().into(run::supervisor);
    run.runUntil(this::attend);
    return report.result(run.supervisor().snapshot().framesLost());
  }

  /** Does the operator's round, and says whether the run is over. */
  boolean attend() {
    report.entries().attend();
    return complete.getAsBoolean()
        || lathe.waitedS() > heldS
        || report.stopsInARow() >= MOST_STOPS_IN_A_ROW;
  }
}
