package io.lathewatch.simulator;

import io.lathewatch.drivers.cnc.PassSpan;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The NC program's side of the mailbox. Times are the control's own, which is never sped up. */
final class ProgramMailbox {
  static final double TIMEOUT_S = 10;
  private static final double BY_HAND_TIMEOUT_S = 900;
  private static final double ADVISE_DWELL_S = 0.5;
  private static final double OWN_LIMIT_MM = 0.8;
  private static final double OWN_FORM_LIMIT_MM = 0.2;
  private static final double HEARTBEAT_S = 5;
  private static final int LAST_NUMBER = 9999;

  /** What the program does next. */
  sealed interface Reply {
    record Wait() implements Reply {}

    record Proceed(int request, double offsetMm, List<Double> formMm) implements Reply {}

    record Stop(String message) implements Reply {}
  }

  private final NcMemory nc;
  private final boolean waits;
  private final double feedMm;
  private final double timeoutS;
  private final @Nullable PassSpan span;
  private double nowS;
  private double postedS;
  private double beat;
  private double beatS = Double.NEGATIVE_INFINITY;

  ProgramMailbox(NcMemory nc, Job job) {
    this.nc = nc;
    waits = job.waits();
    feedMm = job.shop().feedMm();
    span = job.shaft() == null ? null : FeedMove.span(job);
    timeoutS = job.gauging() == Job.Gauging.BY_HAND ? BY_HAND_TIMEOUT_S : TIMEOUT_S;
  }

  void elapse(double seconds) {
    nowS += seconds;
    if (nc.get(NcMemory.HEARTBEAT) != beat) {
      beat = nc.get(NcMemory.HEARTBEAT);
      beatS = nowS;
    }
  }

  boolean agentAlive() {
    return !waits || nowS - beatS < HEARTBEAT_S;
  }

  void post(int pass, Part part, double gaugedMm) {
    nc.set(NcMemory.ANSWER, 0);
    nc.set(NcMemory.TOOL, nc.tool);
    nc.set(NcMemory.PASS, pass);
    nc.set(NcMemory.PASSES, part.passes());
    nc.set(NcMemory.START, part.startMm() / nc.mmPerUnit());
    nc.set(NcMemory.TARGET, part.feature().targetMm() / nc.mmPerUnit());
    nc.set(NcMemory.FEED, feedMm / nc.mmPerUnit());
    nc.set(NcMemory.SPEED, nc.spindleRpm);
    nc.set(NcMemory.GAUGED, gaugedMm / nc.mmPerUnit());
    nc.set(NcMemory.Z_START, span == null || pass == 0 ? 0 : span.startZMm());
    nc.set(NcMemory.Z_END, span == null || pass == 0 ? 0 : span.endZMm());
    nc.set(NcMemory.REQUEST, nc.whole(NcMemory.REQUEST) % LAST_NUMBER + 1);
    postedS = nowS;
  }

  Reply poll() {
    int number = nc.whole(NcMemory.REQUEST);
    if (!waits) {
      return nowS - postedS < ADVISE_DWELL_S ? new Reply.Wait() : acknowledge(number, 0, List.of());
    }
    boolean answered = nc.whole(NcMemory.ANSWER) == number;
    int status = nc.whole(NcMemory.STATUS);
    double offset = nc.get(NcMemory.OFFSET);
    List<Double> formMm = copyOfForm(status);
    if (answered
        && Math.abs(nc.get(NcMemory.CHECK) - NcMemory.check(number, offset, status)) < 0.01
        && (formMm.isEmpty()
            || Math.abs(nc.get(NcMemory.FORM_CHECK) - NcMemory.formCheck(number, formMm)) < 0.01)) {
      return take(number, status, offset * nc.mmPerUnit(), formMm);
    }
    return nowS - postedS < timeoutS ? new Reply.Wait() : new Reply.Stop("no answer in time");
  }

  /** The copy is checked and cut, so that a late write cannot change the pass. */
  private List<Double> copyOfForm(int status) {
    boolean due = status == NcMemory.GRANTED && nc.get(NcMemory.Z_START) != nc.get(NcMemory.Z_END);
    return IntStream.range(0, due ? PassSpan.POINTS : 0)
        .mapToObj(point -> nc.get(NcMemory.FORM + point))
        .toList();
  }

  private Reply take(int number, int status, double offsetMm, List<Double> formMm) {
    if (status != NcMemory.GRANTED) {
      return new Reply.Stop("the request was refused");
    }
    double limitMm = nc.get(NcMemory.OWN_LIMIT) * nc.mmPerUnit();
    return Math.abs(offsetMm) <= (limitMm > 0 ? limitMm : OWN_LIMIT_MM)
            && formMm.stream().allMatch(mm -> Math.abs(mm) <= OWN_FORM_LIMIT_MM)
        ? acknowledge(number, offsetMm, formMm)
        : new Reply.Stop("the offset is beyond the program's own limit");
  }

  private Reply acknowledge(int number, double offsetMm, List<Double> formMm) {
    nc.set(NcMemory.APPLIED, offsetMm / nc.mmPerUnit());
    nc.set(NcMemory.ACK, number);
    return new Reply.Proceed(number, offsetMm, formMm);
  }
}
