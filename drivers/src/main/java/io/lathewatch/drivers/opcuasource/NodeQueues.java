package io.lathewatch.drivers.opcuasource;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.jspecify.annotations.Nullable;

/** The readings of each node that wait for those of the others. A server sends nodes apart. */
final class NodeQueues {
  private static final int MAX_WAITING_SAMPLES = 1 << 17;

  private final ForceNodes nodes;
  private final List<Queue> queues;
  private double newestS = Double.NEGATIVE_INFINITY;

  private static final class Queue {
    private final Deque<Reading> readings = new ArrayDeque<>();
    private int samples;
    private boolean lost;
    private String badStatus = "";
  }

  NodeQueues(ForceNodes nodes) {
    this.nodes = nodes;
    queues = nodes.nodes().stream().map(node -> new Queue()).toList();
  }

  int size() {
    return queues.size();
  }

  void add(int node, DataValue value) throws IOException {
    Queue queue = queues.get(node);
    boolean good = value.statusCode().isGood();
    queue.badStatus = good ? "" : statusName(value);
    if (!good || empty(value.value().value())) {
      queue.lost = true;
      return;
    }
    Reading reading = Reading.of(nodes.nodes().get(node), value, nodes.arrays(), queue.lost);
    queue.lost = false;
    queue.readings.add(reading);
    queue.samples += reading.samples().length;
    newestS = reading.timeS();
    while (queue.samples > MAX_WAITING_SAMPLES) {
      take(node);
    }
  }

  /** Values of any node may be missing after those that have come. */
  void lost() {
    queues.forEach(queue -> queue.lost = true);
  }

  @Nullable Reading head(int node) {
    return queues.get(node).readings.peek();
  }

  Reading take(int node) {
    Reading reading = queues.get(node).readings.remove();
    queues.get(node).samples -= reading.samples().length;
    return reading;
  }

  boolean allWaiting() {
    return queues.stream().noneMatch(queue -> queue.readings.isEmpty());
  }

  /** Whether the node's value is unknown after its last good reading. */
  boolean inDoubt(int node) {
    Reading next = head(node);
    return next == null ? queues.get(node).lost : next.afterLoss();
  }

  /** Infinite if nothing waits. */
  double oldestS() {
    return queues.stream()
        .filter(queue -> !queue.readings.isEmpty())
        .mapToDouble(queue -> queue.readings.element().timeS())
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** The time of the reading that came last. */
  double newestS() {
    return newestS;
  }

  String whyNoFrames() {
    for (int i = 0; i < size(); i++) {
      if (!queues.get(i).badStatus.isEmpty()) {
        return nodes.nodes().get(i) + " has the status " + queues.get(i).badStatus;
      }
    }
    return "no new values come, or the timestamps of the nodes do not match";
  }

  private static boolean empty(@Nullable Object content) {
    return content == null || (content instanceof Object[] block && block.length == 0);
  }

  private static String statusName(DataValue value) {
    long code = value.statusCode().value();
    return StatusCodes.lookup(code)
        .map(names -> names[0])
        .orElseGet(() -> "0x" + Long.toHexString(code));
  }
}
