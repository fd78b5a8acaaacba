package io.lathewatch.agent.quality.gauge;

import io.lathewatch.agent.api.Status;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The bore that a gauge's next reading is for. The pass is null for the last one cut. */
public record AwaitedBore(long bore, @Nullable Integer pass, long part, @Nullable String serial) {
  /** A spindle at rest may show this much, as when the chuck is turned by hand. */
  private static final double STANDING_RPM = 10;

  static AwaitedBore of(Status.Bore bore) {
    return new AwaitedBore(bore.number(), null, bore.part(), bore.serial());
  }

  /**
   * Where nobody has named one. A bore for which the NC program waits or has stopped goes first.
   */
  static Optional<AwaitedBore> usual(GaugeSettings gauge, Status status) {
    List<Status.Bore> own =
        status.bores().stream().filter(bore -> bore.feature().equals(gauge.feature())).toList();
    Status.GaugeWait wait = status.waitingForGauge();
    for (Status.Bore bore : own) {
      if (wait != null && wait.bore() == bore.number()) {
        return Optional.of(new AwaitedBore(bore.number(), wait.pass(), bore.part(), bore.serial()));
      }
      if (stoppedAfterAPass(bore, status.control())) {
        return Optional.of(
            new AwaitedBore(bore.number(), bore.passes().size(), bore.part(), bore.serial()));
      }
    }
    List<Status.Bore> newestFirst = new ArrayList<>(own);
    newestFirst.removeIf(bore -> !bore.state().equals("finished"));
    Collections.reverse(newestFirst);
    List<Status.Bore> due =
        newestFirst.stream().takeWhile(bore -> bore.gaugedErrorUm() == null).toList();
    boolean allInView =
        due.size() < newestFirst.size()
            || status.bores().stream().anyMatch(bore -> bore.number() == 1);
    Optional<Status.Bore> found =
        switch (gauge.order()) {
          case LATEST -> newestFirst.stream().findFirst();
          case OLDEST ->
              due.stream().reduce((later, earlier) -> earlier).filter(unused -> allInView);
          case NAMED -> due.stream().findFirst().filter(unused -> due.size() == 1 && allInView);
        };
    return found.map(AwaitedBore::of);
  }

  /** As the cycle stops for a hand gauge. The page's verdicts.js has the same rule. */
  private static boolean stoppedAfterAPass(Status.Bore bore, Status.Control control) {
    Double rpm = control.spindleRpm();
    return bore.state().equals("working")
        && !bore.passes().isEmpty()
        && bore.passes().get(bore.passes().size() - 1).measured() != null
        && Objects.equals(control.tool(), bore.tool())
        && rpm != null
        && Math.abs(rpm) < STANDING_RPM;
  }
}
