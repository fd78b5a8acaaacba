package io.lathewatch.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lathewatch.drivers.cnc.DiameterOffset;
import io.lathewatch.drivers.cnc.MailboxAnswer;
import io.lathewatch.simulator.physics.BoringBar;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class VirtualLatheTest implements LatheListener {
  private final List<TrueBore> bores = new ArrayList<>();
  private final List<String> stops = new ArrayList<>();
  private final List<Taken> taken = new ArrayList<>();
  private final VirtualLathe lathe = new VirtualLathe(Job.reference(), 1000, 1, this);
  private final DirectLink link = new DirectLink(lathe.memory());
  private int beats;

  private void run(double seconds) {
    for (int step = 0; step < seconds / VirtualLathe.STEP_S; step++) {
      link.heartbeat(++beats);
      lathe.step(1, (first, samples, count) -> {});
    }
  }

  private static MailboxAnswer granted(int number, double offsetMm) {
    return new MailboxAnswer(number, true, new DiameterOffset(offsetMm));
  }

  @Test
  void theBarGivesWayByTheBeamFormulaTimesItsClampFactor() {
    // 320³ / (3 · 210000 · π · 40⁴ / 64) = 0.4139 µm/N
    assertThat(Job.reference().bar().complianceMmN()).isCloseTo(1.35 * 0.4139e-3, within(1e-7));
  }

  @Test
  void depthForceAndDeflectionBalance() {
    BoringBar bar = Job.reference().bar();
    double depthMm = bar.realDepthMm(0.3, 0.1, 1, 0);
    assertThat(depthMm + bar.complianceMmN() * bar.insert().at(depthMm, 0.1, 1, 0).fpN())
        .isCloseTo(0.285, within(1e-5));
  }

  @Test
  void withNoOffsetsTheBoreIsItsUncompensatedTwin() {
    VirtualLathe advised = new VirtualLathe(Job.reference().advised(), 1000, 1, this);
    while (bores.isEmpty()) {
      advised.step(1, (first, samples, count) -> {});
    }
    assertThat(bores.get(0).errorUm())
        .isEqualTo(bores.get(0).uncompensatedErrorUm())
        .isBetween(-160.0, -70.0);
  }

  @Test
  void anAnswerToAnotherRequestIsNotTaken() {
    run(3);
    link.answer(granted(2, 0.1));
    run(9.5);
    assertThat(taken).isEmpty();
    assertThat(stops).containsExactly("no answer in time");
  }

  @Test
  void aHalfWrittenAnswerIsNotTaken() {
    run(3);
    link.writes(granted(1, 0.1)).stream().skip(1).forEach(Runnable::run);
    run(1);
    assertThat(taken).isEmpty();
    link.answer(granted(1, 0.1));
    run(1);
    assertThat(taken).extracting(Taken::offsetMm).containsExactly(0.1);
  }

  @Test
  void theProgramHoldsAnOffsetAgainstItsOwnLimit() {
    run(3);
    link.answer(granted(1, 0.9));
    run(1);
    assertThat(stops).containsExactly("the offset is beyond the program's own limit");
  }

  @Override
  public void finished(TrueBore bore) {
    bores.add(bore);
  }

  @Override
  public void stopped(String message) {
    stops.add(message);
  }

  @Override
  public void applied(Taken offset) {
    taken.add(offset);
  }
}
