package io.lathewatch.agent.core;

import io.lathewatch.agent.compensation.bore.ForceAt;
import io.lathewatch.agent.signal.cut.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A cut's steady forces by how far the tool had fed since its section began. */
final class ForceTrack {

  /** At this many, every second one goes. */
  private static final int MOST = 4096;

  private final List<ForceAt.Travelled> seen = new ArrayList<>();

  private long windows;
  private int stride = 1;

  void window(Window window, double mm) {
    if (window.steady() && mm > 0 && windows++ % stride == 0) {
      seen.add(new ForceAt.Travelled(mm, window.mean()));
    }
    if (seen.size() == MOST) {
      IntStream.range(0, MOST / 2).forEach(index -> seen.set(index, seen.get(2 * index)));
      seen.subList(MOST / 2, MOST).clear();
      stride *= 2;
    }
  }

  /** Gives those of the cut that has ended, and starts anew. */
  List<ForceAt.Travelled> ended() {
    List<ForceAt.Travelled> all = List.copyOf(seen);
    seen.clear();
    stride = 1;
    return all;
  }
}
