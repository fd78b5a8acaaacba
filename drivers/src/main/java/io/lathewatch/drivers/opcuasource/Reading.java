package io.lathewatch.drivers.opcuasource;

import io.lathewatch.drivers.opcua.NodeAddress;
import java.io.IOException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;

/**
 * One good value of one node.
 *
 * @param afterLoss whether values of this node were lost just before it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
record Reading(double timeS, long arrivalNs, float[] samples, boolean afterLoss) {
  static final int MAX_SAMPLES = 16_384;

  static float[] samplesOf(NodeAddress node, DataValue value, boolean array) throws IOException {
    Object content = value.value().value();
    if (content instanceof Object[] != array) {
      throw new IOException(
          node
              + (array
                  ? " holds no array; remove arrays = true"
                  : " holds an array; set arrays = true"));
    }
    return numbers(node, content instanceof Object[] block ? block : new Object[] {content});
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
