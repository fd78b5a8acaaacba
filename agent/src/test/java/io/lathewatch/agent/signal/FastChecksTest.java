package io.lathewatch.agent.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lathewatch.agent.event.AlarmKind;
import io.lathewatch.agent.event.Finding;
import io.lathewatch.agent.signal.cut.Defect;
import io.lathewatch.agent.signal.stream.SignalSettings;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.simulator.Fault;
import io.lathewatch.simulator.Job;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FastChecksTest {
  @Test
  void anOverloadIsReportedAtItsSecondFrame() {
    Scene scene = Scene.oneCut(10_000).times(t -> t >= 4 && t < 4.05 ? 3 : 1);
    Rig rig = new Rig(SignalSettings.DEFAULT.withOverloadN(800), 10_000, scene.samples());
    assertThat(rig.playTo(4.0001).heard.findings).isEmpty();
    assertThat(rig.playTo(4.0002).heard.causes()).containsExactly("overload");
    Transcript heard = rig.finish();
    assertThat(heard.onlyFinding().evidence()).contains("the limit is 800 N");
    assertThat(heard.onlyCut().defects()).containsExactly(Defect.OVERLOAD);
    assertThat(heard.standing).isEmpty();
  }

  @Test
  void theLimitCountsFromTheZeroAndIgnoresOneStrayFrame() {
    Scene scene = Scene.oneCut(10_000).plus(t -> new Forces(700, 0, 0));
    Rig rig = new Rig(SignalSettings.DEFAULT.withOverloadN(800), 10_000, scene.samples());
    assertThat(rig.overwrite(0, 1, 1.0001, 3000).finish().findings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"4, 0.04", "7, 0.005"})
  void aCollisionBelowTheLimitIsFoundInTheCutAndInAir(double atS, double riseS) {
    Scene scene =
        Scene.oneCut(5000).plus(t -> new Forces(2000, 2500, 900).times(ramp(t, atS, riseS)));
    Finding finding = scene.play().onlyFinding();
    assertThat(finding.cause()).isEqualTo("collision");
    assertThat(finding.timeS()).isBetween(atS, atS + 0.04);
  }

  @Test
  void aHeavyCutAfterALightOneIsNoCollision() {
    Scene scene = new Scene(5000, 12).cut(1, 4, 0.1, Scene.USUAL.times(0.2));
    assertThat(scene.cut(6, 10, 0.05, Scene.USUAL.times(12)).play().findings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"2.2, 0.1", "0.4, 0.4", "1.5, 1.5"})
  void aCleanBreakageIsReportedWithinFiveMilliseconds(double first, double after) {
    Rig rig = Scene.oneCut(10_000).times(t -> t < 4 ? 1 : t < 4.002 ? first : after).rig();
    assertThat(rig.playTo(4.005).heard.causes()).containsExactly("breakage");
    assertThat(rig.finish().cuts.get(0).defects()).contains(Defect.BREAKAGE);
    assertThat(rig.heard.standing).isEmpty();
  }

  @Test
  void aFallToNothingIsABreakageOnceItHasOutlastedASlot() {
    Rig rig = Scene.oneCut(10_000).times(t -> t < 4 ? 1 : 0).rig();
    assertThat(rig.playTo(4.2).heard.findings).isEmpty();
    assertThat(rig.playTo(4.3).heard.onlyFinding().timeS()).isCloseTo(4, within(0.002));
  }

  @Test
  void aFallThatTheControlExplainsIsNoBreakage() {
    Rig rig = Scene.oneCut(5000).times(t -> t < 4 ? 1 : 0).rig().control(1200, 120, 1);
    assertThat(rig.playTo(4.1).control(1200, 0, 1).finish().findings).isEmpty();
  }

  @Test
  void aSpikeThatClipsIsStillABreakage() {
    Scene scene = Scene.oneCut(5000).times(t -> t < 4 ? 1 : t < 4.003 ? 2.5 : 0.2);
    Rig rig = scene.plus(t -> new Forces(Rig.RANGE_N - 500, 0, 0)).rig();
    assertThat(rig.finish().causes()).containsExactlyInAnyOrder("breakage", "clipping");
  }

  @ParameterizedTest
  @ValueSource(ints = {1000, 5000, 51_200})
  void ordinaryWorkRaisesNothing(int rateHz) {
    Map<String, DoubleUnaryOperator> gains =
        Map.of(
            "feed hold", t -> 1 - ramp(t, 3, 0.03) + ramp(t, 4.5, 0.03),
            "slots throughout", t -> t % 0.07 < 0.02 ? 0 : 1,
            "slots from the middle on", t -> t > 4 && (t - 4) % 0.1 < 0.03 ? 0 : 1,
            "a shoulder", t -> 1 + 1.5 * ramp(t, 4, 0.03),
            "runout", t -> 1 + 0.5 * Math.sin(2 * Math.PI * 20 * t),
            "a chip strikes", t -> t > 4.0005 && t < 4.0025 ? 2.2 : 1);
    gains.forEach(
        (name, gain) -> {
          assertThat(Scene.oneCut(rateHz).times(gain).play().findings).as(name).isEmpty();
          Scene abrupt = new Scene(rateHz, 8).cut(2, 6, 1e-6, Scene.USUAL).times(gain);
          assertThat(abrupt.play().findings).as("abrupt, with " + name).isEmpty();
        });
  }

  @Test
  void aKnockJustAfterTheExitIsNoBreakage() {
    assertThat(Scene.oneCut(1000).knock(6.25, 1200).play().findings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1000, 135", "5000, 280", "10000, 1730", "51200, 3100"})
  void chatterIsReportedWithItsFrequency(int rateHz, int hz) {
    Transcript heard =
        Scene.oneCut(rateHz)
            .times(t -> 1 + 0.5 * ramp(t, 3, 0.3) * Math.sin(2 * Math.PI * hz * t))
            .play();
    assertThat(heard.onlyFinding().kind()).isEqualTo(AlarmKind.CHATTER);
    assertThat(heard.onlyFinding().evidence()).contains(" at " + hz + " Hz");
    assertThat(heard.onlyCut().defects()).containsExactly(Defect.CHATTER);
    assertThat(heard.standing).isEmpty();
  }

  @Test
  void aToneThatAirHasTooOrThatTheSpindleExplainsIsNoChatter() {
    Scene hum =
        Scene.oneCut(5000).plus(t -> new Forces(120 * Math.sin(2 * Math.PI * 150 * t), 0, 0));
    assertThat(hum.play().findings).isEmpty();
    Scene hexagon = Scene.oneCut(5000).times(t -> 1 + 0.5 * Math.sin(2 * Math.PI * 120 * t));
    assertThat(hexagon.rig().control(1200, 120, 0).finish().findings).isEmpty();
    assertThat(hexagon.rig().control(1090, 120, 0).finish().causes()).containsExactly("chatter");
  }

  @ParameterizedTest
  @CsvSource({"50, 97, 2", "60, 131, 2", "50, 284, -1", "60, 410, -1", "50, 163, -1"})
  void chatterIsFoundBesideHumAndWhereTheStreamBeginsInIt(int mainsHz, int hz, double fromS) {
    Scene scene = new Scene(5000, 8).cut(fromS, 6, 0.15, Scene.USUAL).hum(mainsHz + 0.05, 500);
    assertThat(scene.play().findings).as("hum alone").isEmpty();
    Transcript heard = scene.times(t -> 1 + 0.5 * Math.sin(2 * Math.PI * hz * t)).play();
    assertThat(heard.onlyFinding().frequencyHz()).isCloseTo(hz, within(0.5));
    assertThat(heard.onlyCut().defects()).contains(Defect.CHATTER);
  }

  @Test
  void chatterOnAHarmonicOfTheMainsIsChatterWhereAirHadNoHum() {
    Scene scene = Scene.oneCut(5000).times(t -> 1 + 0.5 * Math.sin(2 * Math.PI * 150 * t));
    assertThat(scene.play().onlyFinding().frequencyHz()).isCloseTo(150, within(0.5));
  }

  @Test
  void anEdgeThatBreaksInTheSimulatorsChatterIsFound() {
    for (int seed = 0; seed < 8; seed++) {
      ShopRun run = new ShopRun(Job.reference(), 5000, seed, seed % 2 == 0).until(4.9);
      run.lathe.inject(Fault.CHATTER);
      run.until(5.2 + 0.3 * seed).lathe.inject(Fault.BREAKAGE);
      assertThat(run.until(12).heard.causes())
          .as("seed %d: %s", seed, run.heard.findings)
          .containsOnlyOnce("breakage");
    }
  }

  @Test
  void whatTheMachineCommandsInChatterOrHumIsNoBreakage() {
    Map<String, DoubleUnaryOperator> gains =
        Map.of(
            "feed hold", t -> 1 - ramp(t, 3.5, 0.05) + ramp(t, 4.5, 0.05),
            "a shoulder", t -> 1 + ramp(t, 4, 0.05),
            "a keyway", t -> t % 0.047 < 0.004 ? 0 : 1 - 0.6 * ramp(t, 4, 0.06));
    gains.forEach(
        (name, gain) -> {
          Scene chatter = Scene.oneCut(5000).times(gain).times(t -> 1 + 0.8 * Math.sin(800 * t));
          assertThat(chatter.play().causes()).as(name).doesNotContain("breakage");
          Scene abrupt = new Scene(5000, 8).cut(2, 6, 0.005, Scene.USUAL).times(gain);
          assertThat(abrupt.hum(50, 400).play().findings).as(name + " in hum").isEmpty();
        });
  }

  @Test
  void aSmallStepUnderHumIsNoBreakageAfterQuickCuts() {
    Scene scene = new Scene(5000, 8).cut(2, 2.4, 0.05, Scene.USUAL.times(0.3));
    for (int cut = 0; cut < 6; cut++) {
      scene.cut(2.8 + 0.8 * cut, 3.4 + 0.8 * cut, 0.05, Scene.USUAL.times(3));
    }
    assertThat(scene.times(t -> t < 6.3 ? 1 : 0.93).hum(60, 100).play().causes())
        .doesNotContain("breakage");
  }

  @Test
  void aBreakageUnderHumIsFound() {
    Scene scene = Scene.oneCut(5000).hum(60, 600).times(t -> t < 4 ? 1 : 0.4);
    assertThat(scene.play().onlyFinding().timeS()).isCloseTo(4, within(0.02));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.02, 1, 7})
  void oneWildSampleOfASlowConverterIsASensorFault(double atS) {
    Scene scene = Scene.oneCut(80);
    Transcript heard = scene.rig().overwrite(0, atS, atS + 1 / 80.0, 41_943).finish();
    assertThat(heard.causes()).containsExactly("wild-sample");
    assertThat(heard.onlyCut().defects()).isEmpty();
    assertThat(heard.onlyCut().mean().fcN()).isCloseTo(300, within(2.0));
  }

  @Test
  void twoSuchSamplesAreAnOverload() {
    Rig rig = Scene.oneCut(80).rig().overwrite(0, 1, 1 + 2 / 80.0, 41_943);
    assertThat(rig.finish().causes()).containsExactly("overload");
  }

  /** It passes the collision limit, the fixed limit and the sensor's range, bounces and breaks. */
  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.1, 0.5})
  void oneCrashIsOneAlarm(double riseS) {
    Forces blow = new Forces(60_000, 30_000, 20_000);
    Scene scene =
        Scene.oneCut(5000)
            .times(t -> t < 4.5 ? 1 : 0.2)
            .plus(t -> blow.times(ramp(t, 3.5, riseS) - ramp(t, 4.05, 0.01)))
            .knock(4.8, 15_000);
    assertThat(scene.play().onlyFinding().kind()).isEqualTo(AlarmKind.OVERLOAD);
  }

  private static double ramp(double timeS, double fromS, double lengthS) {
    return Math.max(0, Math.min(1, (timeS - fromS) / lengthS));
  }
}
