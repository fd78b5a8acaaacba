package io.lathewatch.drivers.opcuasource;

import io.lathewatch.drivers.dynamometer.SensorMapping;
import io.lathewatch.drivers.force.Channel;
import io.lathewatch.drivers.force.StreamFormat;
import io.lathewatch.drivers.opcua.NodeAddress;
import java.util.List;

/**
 * One node for each channel.
 *
 * @param arrays whether each value is a block of samples, and not a single one
 * @param rateHz the rate of samples, which the source timestamps must confirm
 */
public record ForceNodes(
    List<NodeAddress> nodes,
    boolean arrays,
    double rateHz,
    double samplingMs,
    double publishingMs) {
  private static final double QUEUED_S = 2;
  private static final int LEAST_QUEUE = 100;
  private static final int LONGEST_QUEUE = 5000;

  StreamFormat format() {
    List<String> names = nodes.size() == 3 ? SensorMapping.THREE : SensorMapping.EIGHT;
    return new StreamFormat(names.stream().map(name -> new Channel(name, "")).toList(), rateHz);
  }

  /** How many values of one node the server is asked to keep between two messages. */
  int queueSize() {
    return arrays
        ? LEAST_QUEUE
        : (int) Math.min(LONGEST_QUEUE, Math.max(LEAST_QUEUE, QUEUED_S * rateHz));
  }
}
