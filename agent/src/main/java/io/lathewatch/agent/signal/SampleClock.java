package io.lathewatch.agent.signal;

/** Signal time: frames counted since the first, lost ones included, across changes of rate. */
final class SampleClock {
  private double baseS;
  private double rateHz;
  private long frames;

  void runAt(double newRateHz) {
    baseS = nowS();
    frames = 0;
    rateHz = newRateHz;
  }

  void advance(long count) {
    frames += count;
  }

  double nowS() {
    return afterS(0);
  }

  double afterS(int moreFrames) {
    return rateHz == 0 ? baseS : baseS + (frames + moreFrames) / rateHz;
  }

  double rateHz() {
    return rateHz;
  }
}
