package io.lathewatch.agent.survey;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The rate of frames by this computer's clock. A block can come late but never early, so the rate
 * is taken between the promptest block of the first third and that of the last.
 */
final class ArrivalRate {
  private static final double LEAST_SPAN_S = 0.5;
  private static final double KEPT_EVERY_S = 0.01;

  private record Arrival(double wallS, double signalS) {
    double delayS() {
      return wallS - signalS;
    }
  }

  private final List<Arrival> arrivals = new ArrayList<>();
  private double keptUntilS = Double.NEGATIVE_INFINITY;

  void add(double wallS, double signalS) {
    Arrival arrival = new Arrival(wallS, signalS);
    int last = arrivals.size() - 1;
    if (wallS >= keptUntilS) {
      arrivals.add(arrival);
      keptUntilS = wallS + KEPT_EVERY_S;
    } else if (arrival.delayS() < arrivals.get(last).delayS()) {
      arrivals.set(last, arrival);
    }
  }

  /** Seconds of signal for each second of the clock; empty if the time was too short to tell. */
  OptionalDouble pace() {
    int third = arrivals.size() / 3;
    if (third == 0) {
      return OptionalDouble.empty();
    }
    Comparator<Arrival> promptest = Comparator.comparingDouble(Arrival::delayS);
    Arrival first = Collections.min(arrivals.subList(0, third), promptest);
    Arrival last =
        Collections.min(arrivals.subList(arrivals.size() - third, arrivals.size()), promptest);
    double spanS = last.wallS() - first.wallS();
    return spanS < LEAST_SPAN_S
        ? OptionalDouble.empty()
        : OptionalDouble.of((last.signalS() - first.signalS()) / spanS);
  }
}
