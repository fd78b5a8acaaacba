package io.lathewatch.agent.sensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lathewatch.agent.config.devices.SensorSettings;
import io.lathewatch.agent.config.toml.TomlFile;
import io.lathewatch.agent.signal.cut.Defect;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.testkit.Await;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LabAmpTest {
  @TempDir Path folder;

  private final LabAmpStandIn labAmp = new LabAmpStandIn();

  @BeforeEach
  void start() throws IOException {
    labAmp.start();
  }

  @AfterEach
  void stop() {
    labAmp.close();
  }

  @Test
  void setsTheRateAndLeavesNoClientOrMeasurementBehind() throws Exception {
    try (Rig rig = new Rig(labAmp, folder, "")) {
      rig.connect(Forces.ZERO);
      assertThat(labAmp.samplingRate).isEqualTo(1000);
    }

    assertThat(labAmp.running).isFalse();
    assertThat(labAmp.clients).isEmpty();
    assertThat(labAmp.calls).contains("daq/stream/close").doesNotContain("$/operationMode/set");
  }

  @Test
  void joinsAMeasurementThatRunsAndLeavesItRunning() throws Exception {
    labAmp.samplingRate = 1000;
    labAmp.running = true;
    try (Rig rig = new Rig(labAmp, folder, "")) {
      rig.connect(Forces.ZERO);
    }

    assertThat(labAmp.running).isTrue();
    assertThat(labAmp.calls).noneMatch(route -> route.endsWith("/set"));
  }

  @Test
  void leavesTheMeasurementOfAnotherClientAlone() throws Exception {
    labAmp.othersStreams = 1;
    try (Rig rig = new Rig(labAmp, folder, "")) {
      Await.until("it waits", () -> rig.stands("another client holds a stream"));
      labAmp.running = true;
      Await.until("it names the rate", () -> rig.stands("runs at 6250 Hz"));
    }
    assertThat(labAmp.calls).noneMatch(route -> route.matches(".*/(set|start|stop)"));
  }

  @Test
  void leavesItsOwnMeasurementRunningForAClientThatHasJoined() throws Exception {
    try (Rig rig = new Rig(labAmp, folder, "")) {
      rig.connect(Forces.ZERO);
      labAmp.othersStreams = 1;
    }
    assertThat(labAmp.running).isTrue();
  }

  @Test
  void judgesNoCutThroughAHighPassOrAShortTimeConstant() throws Exception {
    labAmp.params.put("/measChannel/3/filter/hp/enabled", "1");
    try (Rig rig = new Rig(labAmp, folder, "")) {
      rig.connect(Forces.ZERO);
      Await.until("the filters are read", () -> labAmp.calls.contains("$/status/channel"));
      assertThat(rig.cut().usable()).as("the high-pass needs the filters' main switch").isTrue();

      labAmp.params.put("/measChannel/3/filter/enabled", "1");
      rig.playUntil(Forces.ZERO, "it is seen", () -> rig.stands("input 3 has its high-pass"));
      assertThat(rig.cut().usable()).isFalse();

      labAmp.params.put("/measChannel/2/sensor/type/charge/timeConstant", "2");
      rig.playUntil(Forces.ZERO, "it is seen", () -> rig.stands("input 2 has the short time"));
    }
  }

  @Test
  void takesOnlyTheRatesOfItsModel() {
    String keys = labAmp.keys().replace("rate_hz = 1000", "rate_hz = 6250") + Player.AXES;
    assertThatThrownBy(() -> TomlFile.parse("sensor", keys, folder, SensorSettings::read))
        .hasMessageContaining("no rate of this model")
        .hasMessageContaining("2500, 10000");
    assertThatCode(
            () ->
                TomlFile.parse(
                    "sensor", keys.replace("5167A", "5165A"), folder, SensorSettings::read))
        .doesNotThrowAnyException();
  }

  @Test
  void opensANewStreamAfterTheDeviceEndsTheOldOne() throws Exception {
    try (Rig rig = new Rig(labAmp, folder, "")) {
      rig.connect(Forces.ZERO);
      labAmp.event(3);
      Await.until("the alarm comes", () -> rig.stands("reconfigured"));
      rig.connect(Forces.ZERO);

      assertThat(rig.standing).isEmpty();
      assertThat(labAmp.clients).hasSize(1);
    }
  }

  @Test
  void seesOneSensorClipWhileTheSumIsInRange() throws Exception {
    // Sensor 5 carries 0.8 of Fz. At 450 N that is -1332 pC, and all others stay above -1000.
    try (Rig rig = new Rig(labAmp, folder, "clip_raw = [-1200, 1200]\n")) {
      rig.connect(Forces.ZERO);

      assertThat(rig.cut().defects()).contains(Defect.CLIPPED);
      assertThat(rig.findings)
          .isNotEmpty()
          .allMatch(finding -> finding.evidence().contains("Sensor-5"));
    }
  }
}
