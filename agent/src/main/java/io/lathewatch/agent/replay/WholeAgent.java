package io.lathewatch.agent.replay;

import io.lathewatch.agent.api.TracePoint;
import io.lathewatch.agent.core.SteppedAgent;
import io.lathewatch.agent.core.settings.Setup;
import io.lathewatch.agent.event.Alarm;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.signal.stream.SignalSettings;
import io.lathewatch.drivers.force.ChannelMapping;
import io.lathewatch.drivers.force.FrameSink;
import io.lathewatch.drivers.force.StreamFormat;
import io.lathewatch.mechanics.Forces;

/** The daemon's core with no CNC, so that a recording's wear is judged as it would be live. */
final class WholeAgent implements FrameSink {
  /** Well within the minute of trace that the core keeps. */
  private static final double TRACE_EVERY_S = 20;

  private final Tally tally;
  private final SteppedAgent agent;
  private final FrameSink chain;
  private double rateHz = 1;
  private double nowS;
  private double collectedS;
  private double tracedS = Double.NEGATIVE_INFINITY;

  WholeAgent(Setup setup, SignalSettings signal, ChannelMapping mapping, Tally tally) {
    this.tally = tally;
    agent = new SteppedAgent(setup, signal, mapping, null, this::take);
    chain = agent.supervisor().frames();
  }

  @Override
  public void opened(StreamFormat format) {
    rateHz = format.sampleRateHz();
    chain.opened(format);
  }

  @Override
  public void frames(long firstIndex, float[] samples, int frameCount) {
    chain.frames(firstIndex, samples, frameCount);
    nowS = (firstIndex + frameCount) / rateHz;
    agent.tick(nowS);
    if (nowS - collectedS >= TRACE_EVERY_S) {
      collectTrace();
    }
  }

  @Override
  public void interrupted(String reason) {
    chain.interrupted(reason);
  }

  @Override
  public void spoiled(String reason) {
    chain.spoiled(reason);
  }

  @Override
  public void ended() {
    chain.ended();
    agent.tick(nowS);
    collectTrace();
  }

  private void collectTrace() {
    collectedS = nowS;
    for (TracePoint point : agent.supervisor().trace().after(tracedS)) {
      tracedS = point.timeS();
      Forces force = point.measured();
      tally.traced(force.fcN(), force.ffN(), force.fpN());
    }
  }

  private void take(Event event) {
    if (event instanceof Event.CutMeasured cut) {
      tally.cut(
          cut.startS(), cut.endS(), cut.measured(), cut.defects(), cut.predicted(), cut.vbUm());
    } else if (event instanceof Event.AlarmRaised raised) {
      Alarm a = raised.alarm();
      tally.found(
          a.level(),
          new ReplayResult.Found(
              a.kind(), a.timeS(), a.cause(), a.evidence(), a.nextStep(), a.frequencyHz()));
    }
  }
}
