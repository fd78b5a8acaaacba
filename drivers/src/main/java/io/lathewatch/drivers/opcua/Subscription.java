package io.lathewatch.drivers.opcua;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.subscriptions.MonitoredItemServiceOperationResult;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.DataChangeTrigger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.DeadbandType;
import org.eclipse.milo.opcua.stack.core.types.structured.DataChangeFilter;

/** Value changes from a server. They can stop on a healthy connection: watch {@link #silent}. */
public final class Subscription implements AutoCloseable {
  private static final double KEEP_ALIVE_MS = 1000;
  private static final double LIFETIME_MS = 15_000;

  /** Called on Milo's threads, one call at a time and in order. A call must return at once. */
  public interface Listener {
    /** The changes of one message; each node's are in time order. */
    void changed(List<Change> changes);

    /** A whole message was lost. */
    default void dataLost() {}
  }

  /** A new value of the variable with this index in the subscribed list. */
  public record Change(int index, DataValue value) {}

  private final OpcUaEndpoint endpoint;
  private final OpcUaSubscription milo;
  private final List<OpcUaMonitoredItem> items = new CopyOnWriteArrayList<>();
  private volatile long heardNanos = System.nanoTime();
  private volatile boolean closed;

  Subscription(OpcUaEndpoint endpoint, OpcUaClient client, double publishingMs, Listener listener) {
    this.endpoint = endpoint;
    milo = new OpcUaSubscription(client, publishingMs);
    milo.setLifetimeAndKeepAliveCalculated(false);
    keepAliveFor(publishingMs);
    milo.setSubscriptionListener(new Relay(listener));
  }

  void create(List<Variable> variables, double samplingMs, int queueSize, boolean everyTimestamp)
      throws OpcUaFault {
    await(milo.createAsync().toCompletableFuture());
    double publishingMs = milo.getRevisedPublishingInterval().orElse(KEEP_ALIVE_MS);
    if (publishingMs > milo.getPublishingInterval()) {
      milo.setPublishingInterval(publishingMs);
      keepAliveFor(publishingMs);
      await(milo.modifyAsync().toCompletableFuture());
    }
    for (Variable variable : variables) {
      OpcUaMonitoredItem item = OpcUaMonitoredItem.newDataItem(variable.id());
      item.setSamplingInterval(samplingMs);
      item.setQueueSize(uint(queueSize));
      if (everyTimestamp) {
        item.setFilter(
            new DataChangeFilter(
                DataChangeTrigger.StatusValueTimestamp, uint(DeadbandType.None.getValue()), 0.0));
      }
      items.add(item);
    }
    milo.addMonitoredItems(items);
    for (MonitoredItemServiceOperationResult result : await(createItems())) {
      StatusCode status = result.operationResult().orElse(result.serviceResult());
      if (!status.isGood()) {
        throw new OpcUaFault(
            "%s cannot be monitored (%s). Check the node id, and the server's limit of monitored items."
                .formatted(
                    variables.get(items.indexOf(result.monitoredItem())).address(),
                    Causes.name(status)));
      }
    }
    heardNanos = System.nanoTime();
  }

  /** The slowest sampling interval that the server granted. */
  public double samplingMs() {
    return items.stream()
        .mapToDouble(item -> item.getRevisedSamplingInterval().orElse(0.0))
        .max()
        .orElse(0);
  }

  /** Whether the server has sent neither a change nor a keep-alive for too long. */
  public boolean silent() {
    double keepAliveMs =
        milo.getRevisedPublishingInterval().orElse(KEEP_ALIVE_MS)
            * milo.getRevisedMaxKeepAliveCount().map(Number::doubleValue).orElse(1.0);
    return (System.nanoTime() - heardNanos) / 1e6 > keepAliveMs + endpoint.timeout().toMillis();
  }

  /** Does not wait. Where the connection is broken, Milo deletes it as soon as that is back. */
  @Override
  @SuppressWarnings("FutureReturnValueIgnored")
  public void close() {
    closed = true;
    milo.deleteAsync().whenComplete((done, failure) -> milo.reset());
  }

  private Future<List<MonitoredItemServiceOperationResult>> createItems() {
    return CompletableFuture.supplyAsync(
        milo::createMonitoredItems, milo.getClient().getTransport().getConfig().getExecutor());
  }

  private void keepAliveFor(double publishingMs) {
    long keepAlive = (long) Math.ceil(KEEP_ALIVE_MS / Math.max(1, publishingMs));
    milo.setMaxKeepAliveCount(uint(keepAlive));
    milo.setLifetimeCount(uint((long) (keepAlive * LIFETIME_MS / KEEP_ALIVE_MS)));
  }

  private <T> T await(Future<T> reply) throws OpcUaFault {
    return Reply.await(
        reply, OpcUaConnection.openingTime(endpoint), e -> Causes.ofExchange(endpoint, e));
  }

  private final class Relay implements OpcUaSubscription.SubscriptionListener {
    private final Listener listener;

    Relay(Listener listener) {
      this.listener = listener;
    }

    @Override
    public void onDataReceived(
        OpcUaSubscription source, List<OpcUaMonitoredItem> changed, List<DataValue> values) {
      heardNanos = System.nanoTime();
      if (!closed) {
        listener.changed(
            IntStream.range(0, changed.size())
                .mapToObj(i -> new Change(items.indexOf(changed.get(i)), values.get(i)))
                .toList());
      }
    }

    @Override
    public void onKeepAliveReceived(OpcUaSubscription source) {
      heardNanos = System.nanoTime();
    }

    @Override
    public void onNotificationDataLost(OpcUaSubscription source) {
      if (!closed) {
        listener.dataLost();
      }
    }
  }
}
