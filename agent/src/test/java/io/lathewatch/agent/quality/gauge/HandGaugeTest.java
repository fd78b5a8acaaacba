package io.lathewatch.agent.quality.gauge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lathewatch.agent.api.Gauging;
import io.lathewatch.agent.api.Outcome;
import io.lathewatch.agent.api.Status;
import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.core.Snapshot;
import io.lathewatch.agent.core.SteppedAgent;
import io.lathewatch.agent.core.Supervisor;
import io.lathewatch.agent.demo.DemoMachine;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.Verdict;
import io.lathewatch.drivers.cnc.CncListener;
import io.lathewatch.drivers.cnc.CncState;
import io.lathewatch.drivers.cnc.Diameter;
import io.lathewatch.drivers.cnc.DiameterOffset;
import io.lathewatch.drivers.cnc.MailboxRequest;
import io.lathewatch.simulator.DirectLink;
import io.lathewatch.simulator.Job;
import io.lathewatch.simulator.LatheListener;
import io.lathewatch.simulator.VirtualLathe;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;

/** The agent's side of the cycle's stop for a hand gauge, in the force mode. */
class HandGaugeTest {
  private static final double PAUSE_S = 240;

  private final List<Event> events = new ArrayList<>();
  private final List<LatheListener.TrueBore> bores = new ArrayList<>();

  /** It stands in air until it is answered, so a request that is kept back is a stop. */
  private final VirtualLathe lathe =
      new VirtualLathe(Job.reference().withGauging(Job.Gauging.BY_HAND), 1000, 1, bores::add);

  private final DirectLink link = new DirectLink(lathe.memory());
  private final MachineFile machine = DemoMachine.shipped().read(Path.of(""));
  private final SteppedAgent agent =
      new SteppedAgent(
          machine.setup(), machine.signal(), machine.sensor().mapping(), link, events::add);
  private final Supervisor core = agent.supervisor();
  private CncState control = CncState.UNKNOWN;
  private MailboxRequest keptBack;
  private double nowS;

  /** Whoever gauges may lean on the bar. */
  private float leanN;

  @Test
  void eachPassIsGaugedInAPauseOfMinutesAndTheNextOffsetUsesIt() {
    core.frames().opened(lathe.format());
    link.start(new StoppingCycle());
    double[] readMm = new double[4];
    for (int pass = 1; pass <= 3; pass++) {
      runUntil(() -> keptBack != null);
      assertThat(nextReading()).as("while the spindle turns").isEmpty();
      core.state(stopped());
      run(3);
      leanN = 60;
      run(2);
      leanN = 0;
      run(pass == 2 ? PAUSE_S : 3);

      AwaitedBore target = nextReading().orElseThrow();
      assertThat(List.of(target.bore(), (long) target.pass())).containsExactly(1L, (long) pass);
      readMm[pass] = lathe.lastCutMm();
      Gauging reading = Gauging.of(target.bore(), new Diameter(readMm[pass]));
      Outcome outcome = core.sizes().gauging(readings -> readings.enter(reading, "operator"));
      assertThat(outcome.message())
          .contains("pass " + pass, "is learned from")
          .doesNotContain("late");

      core.state(control);
      run(1);
      core.request(keptBack);
      keptBack = null;
    }
    runUntil(() -> !bores.isEmpty());

    Status.Bore bore = core.snapshot().bores().get(0);
    assertThat(bore.passes().get(1).appliedUm())
        .as("half of what pass 1 missed by")
        .isCloseTo(500 * (bore.passes().get(0).nominalMm() - readMm[1]), within(0.01));
    assertThat(bores.get(0).errorUm()).as("over 25 µm with no reading").isCloseTo(0, within(8.0));
    assertThat(bore.verdict()).isEqualTo(Verdict.ON_SIZE);
    assertThat(bore.gaugedErrorUm()).isCloseTo(bores.get(0).errorUm(), within(0.01));
    assertThat(events).noneMatch(Event.AlarmRaised.class::isInstance);
  }

  private CncState stopped() {
    return new CncState(control.program(), true, control.tool(), 0, 0, 100, 0, control.edgeCount());
  }

  private Optional<AwaitedBore> nextReading() {
    Snapshot now = core.snapshot();
    GaugeSettings gauge =
        new GaugeSettings(
            "Bore gauge",
            null,
            now.bores().get(0).feature(),
            null,
            "",
            "",
            1,
            null,
            0,
            GaugeSettings.Order.LATEST);
    return AwaitedBore.usual(
        gauge,
        new Status(
            "",
            "",
            0,
            true,
            null,
            null,
            null,
            null,
            null,
            null,
            now.control(),
            false,
            null,
            List.of(),
            List.of(),
            now.bores(),
            now.gaugeWait()));
  }

  private void sense(long firstIndex, float[] samples, int frameCount) {
    for (int frame = 0; frame < frameCount; frame++) {
      samples[3 * frame + 2] += leanN;
    }
    core.frames().frames(firstIndex, samples, frameCount);
  }

  private void run(double seconds) {
    double endS = nowS + seconds;
    runUntil(() -> nowS > endS);
  }

  private void runUntil(BooleanSupplier done) {
    while (!done.getAsBoolean()) {
      assertThat(nowS).as(events::toString).isLessThan(2 * PAUSE_S);
      for (int step = 0; step < 10; step++, nowS += VirtualLathe.STEP_S) {
        lathe.step(1, this::sense);
      }
      link.poll();
      agent.tick(nowS);
    }
  }

  private final class StoppingCycle implements CncListener {
    @Override
    public void state(CncState state) {
      control = state;
      core.state(state);
    }

    @Override
    public void request(MailboxRequest request) {
      if (request.pass() == 1) {
        core.request(request);
      } else {
        keptBack = request;
      }
    }

    @Override
    public void acknowledged(int number, DiameterOffset applied) {
      core.acknowledged(number, applied);
    }

    @Override
    public void lost(String reason) {
      core.lost(reason);
    }
  }
}
