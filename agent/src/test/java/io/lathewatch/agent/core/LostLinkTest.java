package io.lathewatch.agent.core;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.agent.demo.DemoMachine;
import io.lathewatch.agent.event.Alarm;
import io.lathewatch.agent.event.AlarmKind;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.Json;
import io.lathewatch.drivers.cnc.CncState;
import io.lathewatch.simulator.Job;
import io.lathewatch.simulator.VirtualLathe;
import org.junit.jupiter.api.Test;

class LostLinkTest {
  private final Rig rig = new Rig().seconds(3);

  @Test
  void theControlsValuesAreNullWhileItsLinkIsDown() {
    assertThat(rig.core().snapshot().control().tool()).isOne();

    rig.run.disconnect();
    assertThat(Json.MAPPER.<JsonNode>valueToTree(rig.core().snapshot().control()))
        .hasSize(9)
        .allMatch(JsonNode::isNull);

    rig.run.connect();
    assertThat(rig.seconds(0.5).core().snapshot().control().tool()).isOne();
  }

  @Test
  void aLostSensorHasNoRateAndOneAlarmWithItsPresentReason() {
    assertThat(rig.core().snapshot().sampleRateHz()).isEqualTo(VirtualLathe.DEFAULT_RATE_HZ);

    rig.core().frames().interrupted("x has the status Bad_SensorFailure");
    rig.core().frames().interrupted("the server does not answer");

    assertThat(rig.core().snapshot().sampleRateHz()).isNull();
    assertThat(rig.core().snapshot().sensor().detail()).contains("does not answer");
    assertThat(rig.seconds(0.1).alarms()).containsExactly(AlarmKind.SENSOR);
  }

  @Test
  void anEdgeCountedUnseenGoesToNoToolAndBlocksOffsetsUntilSomebodyPlacesIt() {
    Rig turret = withAnEdgeCountedUnseen(DemoMachine.shipped().text() + "[[tool]]\nnumber = 2\n");

    assertThat(turret.all(Event.EdgeChanged.class)).isEmpty();
    assertThat(turret.untilStop().last(Event.OffsetDecided.class).reason()).contains("which tool");

    turret
        .core()
        .alarms()
        .standing()
        .forEach(alarm -> turret.core().alarms().acknowledge(alarm.id(), "operator"));
    assertThat(turret.untilBores(1).core().alarms().standing()).isEmpty();
  }

  @Test
  void anEdgeCountedUnseenGoesToTheOnlyTool() {
    Rig single = withAnEdgeCountedUnseen(DemoMachine.shipped().text());

    assertThat(single.all(Event.EdgeChanged.class))
        .extracting(Event.EdgeChanged::tool)
        .containsExactly(1);
    assertThat(single.core().alarms().standing()).isEmpty();
  }

  private static Rig withAnEdgeCountedUnseen(String machine) {
    Rig rig = Rig.quick(Job.reference(), new DemoMachine(machine)).seconds(1);
    rig.run.disconnect();
    rig.core().state(new CncState("", false, 1, 0, 0, 100, 0, 1));
    rig.run.connect();
    return rig.seconds(0.1);
  }

  @Test
  void aLostControlShowsItsPresentReason() {
    rig.core().lost("The login is refused.");
    rig.core().lost("The server does not answer.");

    assertThat(rig.core().alarms().standing())
        .extracting(Alarm::evidence)
        .containsExactly("The server does not answer.");
  }
}
