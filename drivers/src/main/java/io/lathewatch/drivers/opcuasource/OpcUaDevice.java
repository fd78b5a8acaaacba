package io.lathewatch.drivers.opcuasource;

import io.lathewatch.drivers.live.Attempt;
import io.lathewatch.drivers.live.Backoff;
import io.lathewatch.drivers.live.Device;
import io.lathewatch.drivers.opcua.OpcUaConnection;
import io.lathewatch.drivers.opcua.OpcUaEndpoint;
import io.lathewatch.drivers.opcua.OpcUaFault;
import io.lathewatch.drivers.opcua.Session;
import io.lathewatch.drivers.opcua.Subscription;
import io.lathewatch.drivers.opcua.Variable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** An OPC UA server whose nodes hold the forces. It is only read. */
public final class OpcUaDevice implements Device {
  private final OpcUaEndpoint endpoint;
  private final ForceNodes nodes;
  private final OpcUaConnection connection;
  private final Backoff closing = new Backoff();
  // Long after a refused login, which a server may otherwise answer by locking the user out.
  private Duration pause = Duration.ZERO;

  /** Does no I/O. Certificates are kept under the data folder. */
  public OpcUaDevice(OpcUaEndpoint endpoint, ForceNodes nodes, Path dataFolder) {
    this.endpoint = endpoint;
    this.nodes = nodes;
    connection = new OpcUaConnection(endpoint, dataFolder);
  }

  @Override
  public String describe() {
    return "OPC UA server at " + endpoint.url();
  }

  @Override
  public void stream(Attempt attempt) throws IOException {
    closing.sleep(pause.toMillis());
    pause = Duration.ZERO;
    try {
      if (!closing.stopped()) {
        receive(connection.connect(), attempt);
      }
    } catch (OpcUaFault e) {
      pause = e.pause();
      throw e;
    }
  }

  @Override
  public void close() {
    closing.stop();
    connection.close();
  }

  private void receive(Session session, Attempt attempt) throws IOException {
    Inbox inbox = new Inbox();
    List<Variable> variables = session.lookUp(nodes.nodes());
    try (Subscription subscription =
        session.subscribe(
            variables, nodes.samplingMs(), nodes.publishingMs(), nodes.queueSize(), inbox)) {
      NodeQueues queues = new NodeQueues(nodes, System::nanoTime);
      Assembler assembler =
          nodes.arrays() ? new BlockAssembler(nodes, attempt) : new ScalarAssembler(nodes, attempt);
      while (attempt.goesOn(() -> queues.whyNoFrames() + granted(subscription))) {
        session.requireUnbroken();
        inbox.moveTo(queues);
        assembler.drain(queues);
      }
    }
  }

  private String granted(Subscription subscription) {
    return subscription.samplingMs() > nodes.samplingMs()
        ? "; the server samples only every " + Math.round(subscription.samplingMs()) + " ms"
        : "";
  }
}
