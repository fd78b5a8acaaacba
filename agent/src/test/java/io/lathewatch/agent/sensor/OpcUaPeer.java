package io.lathewatch.agent.sensor;

import io.lathewatch.agent.event.Json;
import io.lathewatch.testkit.Checkout;
import io.lathewatch.testkit.Loopback;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A node-opcua server, which shares no code with Milo. */
final class OpcUaPeer implements Peer {
  private final int port = Loopback.freePort();
  private final Path folder;
  private final boolean arrays;
  private Child server;

  OpcUaPeer(Path folder, boolean arrays) {
    this.folder = folder;
    this.arrays = arrays;
  }

  @Override
  public String keys() {
    return """
        type = 'opcua'
        url = 'opc.tcp://127.0.0.1:%d'
        timeout_s = 30
        namespace = 'urn:forces'
        nodes = ['x', 'y', 'z']
        unit = 'N'
        sampling_ms = 0
        arrays = %b
        rate_hz = %s
        """
        .formatted(port, arrays, rateHz());
  }

  @Override
  public double rateHz() {
    return arrays ? 1000 : 250;
  }

  @Override
  public int blockFrames() {
    return arrays ? 100 : 25;
  }

  @Override
  public void start() throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
            Checkout.program("node").toString(),
            Checkout.file("agent/src/test/js/forces.cjs").toString(),
            folder.toString(),
            "" + port,
            arrays ? "arrays" : "scalars");
    builder.environment().put("NODE_PATH", Checkout.nodeModules().toString());
    server = new Child(builder);
    server.awaitOutput("@listening");
  }

  @Override
  public void send(long firstIndex, float[][] frames) throws IOException {
    double periodMs = 1000 / rateHz();
    server.write(Json.write(List.of(firstIndex * periodMs, periodMs, frames)) + "\n");
  }

  @Override
  public void kill() {
    server.close();
  }
}
