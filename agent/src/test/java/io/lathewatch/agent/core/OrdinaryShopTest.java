package io.lathewatch.agent.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.lathewatch.agent.api.EdgeEntry;
import io.lathewatch.agent.api.Status;
import io.lathewatch.agent.demo.DemoMachine;
import io.lathewatch.agent.demo.ShopMachine;
import io.lathewatch.agent.event.AlarmKind;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.Json;
import io.lathewatch.agent.event.Verdict;
import io.lathewatch.simulator.Job;
import io.lathewatch.simulator.physics.Steel;
import io.lathewatch.simulator.shop.Effect;
import io.lathewatch.simulator.shop.Shop;
import io.lathewatch.testkit.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Everyday things that must neither spoil a bore nor let a bad one pass. */
class OrdinaryShopTest {
  private static final double LIMIT_UM = 12.5;

  @TempDir Path folder;

  private Rig inShop(Effect effect, long seed) {
    Shop shop = new Shop(Set.of(effect), seed);
    return Rig.quick(Job.reference().in(shop), ShopMachine.of(DemoMachine.shipped(), shop, folder));
  }

  private static void allAreToSize(Rig rig, int bores) {
    rig.until(() -> rig.bores.size() >= bores || !rig.stops.isEmpty()).seconds(0.5);
    assertThat(rig.stops).isEmpty();
    assertThat(rig.alarms()).isEmpty();
    assertThat(rig.bores).allSatisfy(b -> assertThat(b.errorUm()).isCloseTo(0, within(LIMIT_UM)));
  }

  @ParameterizedTest
  @EnumSource(names = {"COOLANT", "TURRET", "RAPIDS", "KEYWAY", "CAST", "G96"})
  void whatIsNoCuttingForceMovesNoBore(Effect effect) {
    allAreToSize(inShop(effect, 1), 3);
  }

  @Test
  void oneBarBoresAThinWallAndAStiffOne() {
    Rig rig = inShop(Effect.FEATURES, 2);

    allAreToSize(rig, 9);
    assertThat(rig.core().snapshot().bores())
        .filteredOn(bore -> bore.part() == 2)
        .extracting(Status.Bore::feature, Status.Bore::verdict)
        .containsExactly(
            tuple("seat", Verdict.ON_SIZE),
            tuple("lead-in", Verdict.ON_SIZE),
            tuple("recess", Verdict.ON_SIZE));
  }

  @Test
  void anEnteredVbMovesNoSize() {
    Rig rig = Rig.quick().untilBores(6);

    assertThat(rig.core().enter(new EdgeEntry.MeasuredVb(1, 1, 60, true), "lab").done()).isTrue();

    assertThat(rig.untilBores(9).bores).isEqualTo(Rig.quick().untilBores(9).bores);
  }

  @ParameterizedTest
  @ValueSource(doubles = {70, 130})
  void anOverrideTurnedBeforeTheThirdPassIsPlannedFor(double percent) {
    Rig rig = Rig.quick().untilBores(2).untilPass(2);
    rig.until(() -> rig.core().snapshot().control().section() == 0).lathe.override(percent);

    assertThat(rig.untilBores(3).errorUm(3)).isCloseTo(0, within(8.0));
    assertThat(rig.all(Event.CutMeasured.class).subList(7, 9))
        .extracting(Event.CutMeasured::feedMm)
        .usingElementComparator((a, b) -> Math.abs(a - b) < 1e-9 ? 0 : 1)
        .containsExactly(0.1, percent / 1000);
  }

  @Test
  void anOverrideTurnedAfterTheLastAnswerSpoilsTheBoreAndItIsNotCalledGood() {
    Rig rig = Rig.quick().untilBores(2).untilPass(2);
    rig.until(() -> rig.last(Event.OffsetDecided.class).pass() == 3).lathe.override(50);

    assertThat(rig.untilBores(3).errorUm(3)).isGreaterThan(LIMIT_UM);
    assertThat(rig.shown(3).verdict()).isEqualTo(Verdict.OVERSIZE);
  }

  @Test
  void aSteelWithMoreThrustIsNoWearAndAsksForAGauge() {
    Rig rig = Rig.quick().untilBores(4);
    rig.lathe.loadSteel(new Steel(1, 1.35));

    allAreToSize(rig, 7);
    assertThat(rig.shown(5).verdict()).isEqualTo(Verdict.GAUGE_IT);
    assertThat(rig.shown(7).reason()).contains("thrust has jumped");
    assertThat(rig.core().snapshot().tools().get(0).edge().vbUm()).isLessThan(80);

    rig.gaugeBore(7, 0);
    assertThat(rig.untilBores(8).shown(8).verdict()).isEqualTo(Verdict.ON_SIZE);
  }

  @Test
  void anEdgeChangeThatNobodyRecordedAsksForAGaugeAndItsSigmaCoversTheError() {
    Job job = Job.reference().withWear(20).in(new Shop(EnumSet.of(Effect.RAPIDS), 1));
    Rig rig = Rig.quick(job, DemoMachine.shipped());
    rig.until(() -> !rig.all(Event.EdgeChanged.class).isEmpty());
    long entry = rig.core().snapshot().tools().get(0).edge().entries().get(0).id();
    assertThat(rig.core().enter(new EdgeEntry.Withdrawal(1, entry), "operator").done()).isTrue();

    int next = rig.bores.size() + 1;
    Event.BoreEnded end = rig.untilBores(next).last(Event.BoreEnded.class);
    assertThat(rig.errorUm(next)).isGreaterThan(2 * LIMIT_UM);
    assertThat(end.verdict()).isEqualTo(Verdict.GAUGE_IT);
    assertThat(rig.errorUm(next)).isCloseTo(end.expectedErrorUm(), within(2 * end.errorSigmaUm()));
  }

  @Test
  void aBoreThatGaugesFarOverIsSuspectHoldsTheLatheAndMovesNothingUntilConfirmed() {
    Rig rig = Rig.quick().untilBores(2);
    rig.lathe.shiftTool(30);

    assertThat(rig.untilBores(3).gaugeBore(3, 0).question()).contains("set again");
    assertThat(rig.shown(3).verdict()).isEqualTo(Verdict.SUSPECT);
    assertThat(rig.seconds(60).alarms()).containsExactly(AlarmKind.SIZE);
    assertThat(rig.bores).as("held between parts").hasSize(3);
    assertThat(rig.stops).isEmpty();

    acknowledgeAll(rig);
    assertThat(rig.untilBores(4).errorUm(4)).isCloseTo(30, within(6.0));
    assertThat(rig.shown(4).verdict()).isEqualTo(Verdict.GAUGE_IT);

    rig.core().sizes().gauging(readings -> readings.confirm(3, 1, "lab"));
    assertThat(rig.shown(3).verdict()).isEqualTo(Verdict.OVERSIZE);
    assertThat(rig.shown(4).verdict()).isEqualTo(Verdict.OVERSIZE);
    acknowledgeAll(rig);
    assertThat(rig.untilBores(5).errorUm(5)).isCloseTo(0, within(6.0));
  }

  @Test
  void aFarProbeReadingRaisesTheAlarmAndASecondOneThatAgreesIsLearned() {
    Rig rig = Rig.quick().untilBores(9);
    rig.lathe.shiftTool(50);

    assertThat(rig.untilBores(10).shown(10).verdict()).isEqualTo(Verdict.SUSPECT);
    assertThat(rig.alarms()).containsExactly(AlarmKind.SIZE);
    acknowledgeAll(rig);
    assertThat(rig.untilBores(19).core().snapshot().bores().subList(8, 19))
        .noneMatch(bore -> bore.verdict() == Verdict.ON_SIZE);

    acknowledgeAll(rig.untilBores(20));
    assertThat(rig.untilBores(21).errorUm(21)).isCloseTo(0, within(LIMIT_UM));
  }

  @Test
  void aLateReadingAndItsCorrectionLandOnTheirOwnBore() {
    Rig rig = Rig.quick().untilBores(3).untilPass(2);

    assertThat(rig.gaugeBore(2, 6).done()).isTrue();
    assertThat(rig.gaugeBore(2, 0).message()).contains("too late", "from bore 3 on");

    assertThat(rig.shown(2).gaugedErrorUm()).isCloseTo(rig.errorUm(2), within(1e-6));
    assertThat(rig.shown(2).readings())
        .extracting(Status.Reading::state)
        .containsExactly("corrected", "taken");
    assertThat(rig.shown(3).readings()).isEmpty();
    allAreToSize(rig, 6);
  }

  @Test
  void aReadingThatNamesNoBoreIsRefusedWhereTwoCanBeMeant() {
    Rig rig = Rig.quick().untilBores(2).untilPass(3);
    rig.until(() -> rig.all(Event.CutMeasured.class).size() == 9);

    assertThat(rig.gauge(50.001).message()).contains("Name the bore");
  }

  @Test
  void theLastFinishedBoreCanBeGaugedAfterARestartANewEdgeAndAStoppedBore() {
    Rig rig = Rig.quick().untilBores(2).untilPass(2);
    rig.lathe.reset();
    rig.lathe.pause(true);
    rig.seconds(1).run.restartAgent();
    rig.seconds(1).core().enter(new EdgeEntry.NewEdge(1, 1), "setter");

    assertThat(rig.gauge(50.002).message()).contains("Bore 2, pass 3", "is learned from");
    assertThat(rig.shown(2).gaugedErrorUm()).isCloseTo(2, within(1e-6));
  }

  @Test
  void aProgramThatOnlyAdvisesWhileTheAgentIsArmedRaisesTheSizeAlarm() {
    Rig rig = Rig.quick(Job.reference().advised(), DemoMachine.shipped()).untilBores(1);

    assertThat(rig.core().alarms().standing())
        .anyMatch(a -> a.kind() == AlarmKind.SIZE && a.evidence().contains("without its offset"));
    assertThat(rig.shown(1).verdict()).isEqualTo(Verdict.UNDERSIZE);
  }

  @Test
  void whatTheFirstReleaseLearnedSizesTheNextBoreWithNoGauging() throws IOException {
    Job asThen = Job.reference().withWear(75).withGauging(Job.Gauging.NEVER);
    Rig rig = Rig.quick(asThen, DemoMachine.shipped());
    String sql = Files.readString(Checkout.file("agent/src/test/resources/released/1/journal.sql"));
    Matcher row =
        Pattern.compile("\"state\" VALUES\\('((?:size|bore|edge)-\\d)','(.*)'\\)").matcher(sql);
    rig.run.store("ledger-checkpoint", null);
    while (row.find()) {
      rig.run.store(row.group(1), Json.MAPPER.readTree(row.group(2)));
    }
    rig.run.restartAgent();
    rig.core().enter(new EdgeEntry.NewEdge(1, null), "setter");

    assertThat(rig.untilBores(1).errorUm(1))
        .as("with nothing learned it is 25 µm small or more")
        .isCloseTo(0, within(LIMIT_UM));
    assertThat(rig.last(Event.BoreEnded.class).bore()).isEqualTo(6);
  }

  private static void acknowledgeAll(Rig rig) {
    rig.core().alarms().standing().forEach(a -> rig.core().alarms().acknowledge(a.id(), "lab"));
  }
}
