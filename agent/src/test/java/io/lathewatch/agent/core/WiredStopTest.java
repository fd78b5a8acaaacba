package io.lathewatch.agent.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.agent.alarm.Reactions;
import io.lathewatch.agent.core.settings.Setup;
import io.lathewatch.agent.event.AlarmKind;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.EventSink;
import io.lathewatch.agent.event.SavedState;
import io.lathewatch.agent.signal.stream.SignalSettings;
import io.lathewatch.drivers.force.Channel;
import io.lathewatch.drivers.force.ChannelMap;
import io.lathewatch.drivers.force.FrameSink;
import io.lathewatch.drivers.force.StreamFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WiredStopTest implements EventSink, Outputs {
  private final List<String> heard = new ArrayList<>();

  @Override
  public void emit(Event event) {
    if (event instanceof Event.AlarmRaised raised) {
      heard.add(raised.alarm().kind().toString());
    }
  }

  @Override
  public void save(String key, Object state) {}

  @Override
  public void stop(boolean on) {
    heard.add(on ? "stop" : "run");
  }

  @ParameterizedTest
  @CsvSource({"OVERLOAD, run stop overload", "BREAKAGE, run overload"})
  void anOverloadStopsBeforeItIsJournalledIfTheRelayIsSetForIt(AlarmKind wired, String expected) {
    Setup setup = new Setup(List.of(), List.of(), null, new Reactions(Map.of(), Set.of(wired), 4));
    Wiring wiring =
        new Wiring(
            SignalSettings.DEFAULT,
            ChannelMap::direct,
            SavedState.NONE,
            this,
            null,
            Runnable::run,
            Runnable::run,
            this);
    FrameSink frames = new Supervisor(setup, wiring).frames();
    frames.opened(new StreamFormat(Collections.nCopies(3, new Channel("F", "N")), 10_000));
    frames.frames(0, new float[3 * 20_000], 20_000);
    float[] blow = new float[3 * 2];
    Arrays.fill(blow, (float) SignalSettings.DEFAULT.overloadN());
    frames.frames(20_000, blow, 2);
    assertThat(heard.stream().distinct()).containsExactly(expected.split(" "));
  }
}
