package io.lathewatch.agent.core;

import io.lathewatch.drivers.cnc.CncState;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The control's latest states, each stamped with the sample time at which it held. */
final class ControlHistory {
  /** A change on the control is heard of about this much later than it shows in the force. */
  private static final double LINK_DELAY_S = 0.1;

  /** A move faster than this for each revolution is a rapid that the link still shows. */
  private static final double RAPID_MM = 2;

  private static final int KEPT = 4096;

  /** A cut is looked at this many times, and the highest and lowest quarter are left out. */
  private static final int LOOKS = 12;

  private final NavigableMap<Double, CncState> states = new TreeMap<>();

  /** How far the tool had fed in its section when the latest state began. */
  private double fedMm;

  void heard(CncState state, double timeS) {
    double sinceS = timeS - LINK_DELAY_S;
    Map.Entry<Double, CncState> last = states.lastEntry();
    fedMm = last != null && last.getValue().section() == state.section() ? fedMm(sinceS) : 0;
    states.tailMap(sinceS, true).clear();
    states.put(sinceS, state);
    if (states.size() > KEPT) {
      states.pollFirstEntry();
    }
  }

  /** The state halfway, with the mean speed, feed and override; a rapid at either end drops out. */
  CncState during(double startS, double endS) {
    List<CncState> seen =
        IntStream.range(0, LOOKS)
            .mapToObj(look -> at(startS + (look + 0.5) / LOOKS * (endS - startS)))
            .toList();
    CncState middle = seen.get(LOOKS / 2);
    return new CncState(
        middle.program(),
        middle.running(),
        middle.tool(),
        mean(seen, CncState::spindleRpm),
        mean(seen, CncState::feedMmMin),
        mean(seen, CncState::overridePercent),
        middle.section(),
        middle.edgeCount(),
        middle.part());
  }

  /** How far the tool has fed since its section began, by the latest feed; 0 outside a section. */
  double fedMm(double timeS) {
    Map.Entry<Double, CncState> last = states.lastEntry();
    if (last == null || last.getValue().section() == 0) {
      return 0;
    }
    CncState state = last.getValue();
    boolean feeding = state.feedMmMin() <= RAPID_MM * Math.abs(state.spindleRpm());
    return fedMm + (feeding ? state.feedMmMin() / 60 : 0) * (timeS - last.getKey());
  }

  private CncState at(double timeS) {
    Map.Entry<Double, CncState> held = states.floorEntry(timeS);
    held = held == null ? states.firstEntry() : held;
    return held == null ? CncState.UNKNOWN : held.getValue();
  }

  private static double mean(List<CncState> seen, ToDoubleFunction<CncState> value) {
    return seen.stream()
        .mapToDouble(value)
        .sorted()
        .skip(LOOKS / 4)
        .limit(LOOKS / 2)
        .average()
        .orElseThrow();
  }
}
