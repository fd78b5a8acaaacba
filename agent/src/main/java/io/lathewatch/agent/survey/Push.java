package io.lathewatch.agent.survey;

import io.lathewatch.drivers.force.ChannelMap;

/** The largest change of force from the start of a survey, which shows axes and signs. */
public record Push(double fcN, double ffN, double fpN) {
  static final Push NONE = new Push(0, 0, 0);

  Push plus(ChannelMap.Input input, double raw) {
    return new Push(fcN + input.toFc() * raw, ffN + input.toFf() * raw, fpN + input.toFp() * raw);
  }

  Push minus(Push other) {
    return new Push(fcN - other.fcN, ffN - other.ffN, fpN - other.fpN);
  }

  public double sizeN() {
    return Math.hypot(fcN, Math.hypot(ffN, fpN));
  }
}
