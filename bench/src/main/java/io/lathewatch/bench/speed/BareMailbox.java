package io.lathewatch.bench.speed;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;

/** The least that Milo needs: one monitored item, then one Write and one Read of the answer. */
final class BareMailbox implements AutoCloseable {
  private final OpcUaClient client;
  private final List<NodeId> answer;
  private final ExecutorService writer = Executors.newSingleThreadExecutor();
  private final IntConsumer confirmed;

  BareMailbox(int port, double samplingMs, IntConsumer confirmed) throws UaException {
    this.confirmed = confirmed;
    client = OpcUaClient.create("opc.tcp://127.0.0.1:" + port).connect();
    answer = IntStream.range(0, 4).mapToObj(i -> node(client, MailboxControl.ANSWER + i)).toList();
    OpcUaSubscription subscription =
        new OpcUaSubscription(client, Math.max(1, samplingMs / 10)); // As the agent.
    subscription.create();
    OpcUaMonitoredItem request =
        OpcUaMonitoredItem.newDataItem(node(client, MailboxControl.REQUEST));
    request.setSamplingInterval(samplingMs);
    request.setDataValueListener((item, value) -> writer.execute(() -> answer(value)));
    subscription.addMonitoredItem(request);
    subscription.synchronizeMonitoredItems();
  }

  private static NodeId node(OpcUaClient client, int parameter) {
    return new NodeId(
        Objects.requireNonNull(client.getNamespaceTable().getIndex(MailboxControl.NAMESPACE)),
        MailboxControl.parameter(parameter));
  }

  private void answer(DataValue request) {
    double number = ((Number) Objects.requireNonNull(request.value().value())).doubleValue();
    try {
      client.writeValues(
          answer,
          Stream.of(number, 1.0, 0.0, number + 0.25)
              .map(Variant::new)
              .map(DataValue::valueOnly)
              .toList());
      if (client
          .readValues(0, TimestampsToReturn.Neither, answer)
          .get(0)
          .value()
          .equals(request.value())) {
        confirmed.accept((int) number);
      }
    } catch (UaException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() throws UaException {
    client.disconnect();
    writer.shutdown();
  }
}
