package io.lathewatch.drivers.opcuasource;

import io.lathewatch.drivers.opcua.NodeAddress;
import java.io.IOException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;

/**
 * One good value of one node.
 *
 * @param afterLoss whether values of this node were lost just before it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
record Reading(double timeS, float[] samples, boolean afterLoss) {
  static final int MAX_SAMPLES = 16_384;
  // Counted from 2020, a double still resolves a tenth of a microsecond.
  private static final long EPOCH_TICKS = 132_223_104_000_000_000L;
  private static final double TICK_S = 1e-7;

  static Reading of(NodeAddress node, DataValue value, boolean array, boolean afterLoss)
      throws IOException {
    DateTime time = value.sourceTime();
    if (time == null || time.isNull()) {
      throw new IOException(node + " has no source timestamp, so its timing is unknown");
    }
    Object content = value.value().value();
    if (content instanceof Object[] != array) {
      throw new IOException(
          node
              + (array
                  ? " holds no array; remove arrays = true"
                  : " holds an array; set arrays = true"));
    }
    return new Reading(
        (time.getUtcTime() - EPOCH_TICKS) * TICK_S,
        numbers(node, content instanceof Object[] block ? block : new Object[] {content}),
        afterLoss || value.statusCode().isOverflowSet());
  }

  private static float[] numbers(NodeAddress node, Object[] values) throws IOException {
    if (values.length > MAX_SAMPLES) {
      throw new IOException(node + " holds " + values.length + " samples; the limit is 16384");
    }
    float[] samples = new float[values.length];
    for (int i = 0; i < samples.length; i++) {
      if (!(values[i] instanceof Number number)) {
        throw new IOException(node + " holds no number; correct the node id");
      }
      samples[i] = number.floatValue();
    }
    return samples;
  }
}
