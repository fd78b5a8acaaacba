package io.lathewatch.agent.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lathewatch.agent.demo.DemoMachine;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.Verdict;
import io.lathewatch.drivers.cnc.Diameter;
import io.lathewatch.drivers.cnc.MailboxRequest;
import io.lathewatch.simulator.Job;
import io.lathewatch.simulator.LatheListener;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class BoringTest {
  private static final Job UNGAUGED = Job.reference().withGauging(Job.Gauging.NEVER);

  @Test
  void aResetEndsTheBoreAndTheNextOneIsToSize() {
    Rig rig = new Rig().untilBores(1).untilPass(2);
    rig.lathe.reset();
    assertThat(rig.seconds(1).last(Event.BoreEnded.class).reason()).contains("reset");
    assertThat(rig.untilBores(2).bores.get(1).errorUm()).isCloseTo(0, within(12.0));
  }

  @Test
  void aToolChangeEndsTheBore() {
    Rig rig = new Rig().untilPass(2);
    rig.lathe.changeTool(7);
    rig.untilStop();
    assertThat(rig.last(Event.BoreEnded.class).reason()).contains("Tool 7");
    assertThat(rig.taken).allMatch(offset -> offset.tool() == 1);
  }

  @Test
  void aProbeMayBeCalledBetweenPasses() {
    Rig rig =
        new Rig(
            Job.reference(), DemoMachine.shipped().with("[offsets]", "[offsets]\nprobe_tool = 9"));
    rig.until(() -> !rig.all(Event.CutMeasured.class).isEmpty()).lathe.changeTool(9);
    rig.seconds(0.2).lathe.changeTool(1);
    assertThat(rig.untilBores(1).stops).isEmpty();
  }

  @Test
  void whatWasLearnedOutlastsARestart() {
    Rig rig = new Rig().untilBores(1);
    rig.run.restartAgent();
    assertThat(rig.untilBores(2).bores.get(1).errorUm()).isCloseTo(0, within(12.0));
    assertThat(new Rig(UNGAUGED, DemoMachine.shipped()).untilBores(1).bores.get(0).errorUm())
        .as("with nothing learned")
        .isLessThan(-25);
  }

  @Test
  void theExpectedErrorIsNearTheTrueOne() {
    Rig rig = new Rig().untilBores(12);
    List<Event.BoreEnded> ended = rig.all(Event.BoreEnded.class);
    for (int bore = 0; bore < 12; bore++) {
      assertThat(ended.get(bore).expectedErrorUm())
          .isCloseTo(rig.bores.get(bore).errorUm(), within(3 * ended.get(bore).errorSigmaUm()));
    }
    assertThat(ended.subList(10, 12))
        .as("just after a reading by a gauge with σ 1 µm")
        .allSatisfy(end -> assertThat(end.errorSigmaUm()).isBetween(0.8, 3.0));
  }

  @Test
  void aBoreThatIsExpectedOutOfToleranceSaysSo() {
    Rig rig =
        new Rig(Job.reference().advised(), DemoMachine.shipped().with("armed = true\n", ""))
            .untilBores(2);

    assertThat(rig.bores.get(1).errorUm()).isLessThan(-50);
    assertThat(rig.last(Event.BoreEnded.class).reason()).contains("outside its limits");
    assertThat(rig.last(Event.BoreEnded.class).verdict()).isEqualTo(Verdict.UNDERSIZE);
  }

  @Test
  void aPassTooThinForTheEdgeGetsAPloughingWarning() {
    Rig rig = new Rig().seconds(1);
    rig.core()
        .request(
            new MailboxRequest(
                1, 1, 1, 3, new Diameter(49.5), new Diameter(50), 0.005, 1000, null));
    assertThat(rig.seconds(0.1).last(Event.OffsetDecided.class).warnings())
        .singleElement()
        .asString()
        .contains("plough");
  }

  @Test
  void aRadiusAndATypoAreRefusedAndNotLearned() {
    Rig rig = new Rig().untilBores(2);
    Rig undisturbed = new Rig().untilBores(3);
    assertThat(rig.gauge(25.001).message()).contains("looks like a radius");
    assertThat(rig.gauge(52.0).done()).isFalse();
    assertThat(rig.gauge(500.02).done()).isFalse();
    assertThat(rig.untilBores(3).bores).isEqualTo(undisturbed.bores);
  }

  @Test
  void inTheGaugedModeARequestWaitsForAPersonsReading() {
    Rig rig = new Rig(UNGAUGED, DemoMachine.shipped().withMode("gauged"));
    rig.until(() -> !rig.all(Event.CutMeasured.class).isEmpty()).seconds(3);
    assertThat(rig.taken).hasSize(1);
    double programmedMm = rig.core().snapshot().bores().get(0).passes().get(0).nominalMm();
    assertThat(rig.gauge(programmedMm - 0.1).done()).isTrue();
    assertThat(rig.seconds(1).taken.get(1).offsetMm())
        .as("half of what pass 1 missed")
        .isCloseTo(0.05, within(1e-9));
  }

  @Test
  void aSinglePassIsToSizeOnceTheBarIsKnown() {
    Rig rig =
        new Rig(Job.reference().inSinglePasses(), DemoMachine.shipped().withMode("single-pass"))
            .untilBores(6);
    assertThat(rig.bores)
        .allMatch(bore -> Math.abs(bore.errorUm()) < Math.abs(bore.uncompensatedErrorUm()) / 4);
  }

  @Test
  void aSinglePassIsRefusedUntilTheBarIsKnown() {
    Rig rig =
        new Rig(UNGAUGED.inSinglePasses(), DemoMachine.shipped().withMode("single-pass"))
            .untilStop();
    assertThat(rig.last(Event.OffsetDecided.class).reason()).contains("compliance is not known");
  }

  @Test
  void tooLittleStockIsRefusedBeforeTheFirstPass() {
    Rig rig =
        new Rig(Job.reference(), DemoMachine.shipped().with("cut = ", "min_depth_mm = 0.5\ncut = "))
            .untilStop();
    assertThat(rig.last(Event.OffsetDecided.class).reason()).contains("Too little stock");
    assertThat(rig.taken).isEmpty();
  }

  @Test
  void aWrongSignOnThePassiveForceIsRefused() {
    Rig rig =
        new Rig(UNGAUGED, DemoMachine.shipped().with("fp = \"Fy\"", "fp = \"-Fy\"")).untilStop();
    assertThat(rig.last(Event.OffsetDecided.class).reason()).contains("axes and signs");
  }

  @Test
  void withinTheDeadbandTheOffsetStaysAsItWas() {
    Rig rig =
        new Rig(
                Job.reference(),
                DemoMachine.shipped().with("[offsets]", "[offsets]\ndeadband_um = 50"))
            .untilBores(3);
    assertThat(
            rig.taken.stream()
                .filter(offset -> offset.pass() == 3)
                .map(LatheListener.Taken::offsetMm)
                .distinct())
        .hasSize(1);
  }

  @Test
  void aReloadWaitsForTheEndOfTheBore() {
    Rig rig = new Rig().untilPass(1);
    rig.core()
        .reload(
            DemoMachine.shipped()
                .with("max_total_um = 600", "max_total_um = 30")
                .read(Path.of(""))
                .setup());
    rig.untilStop();
    assertThat(rig.bores).hasSize(1);
    assertThat(rig.last(Event.OffsetDecided.class).reason()).contains("max_total_um = 30");
  }
}
