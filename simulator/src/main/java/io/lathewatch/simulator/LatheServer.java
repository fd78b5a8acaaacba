package io.lathewatch.simulator;

import io.lathewatch.drivers.nodeserver.NodeServer;
import io.lathewatch.drivers.nodeserver.ServerIdentity;
import java.io.IOException;
import java.net.BindException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The virtual lathe on loopback sockets, paced by the clock. */
public final class LatheServer implements AutoCloseable {
  private static final long MOST_LAG_NS = 200_000_000;

  private final Lathe lathe;
  private final BridgeServer bridge;
  private final NodeServer nodes;
  private volatile boolean stopped;

  /** Port 0 takes a free one. */
  public LatheServer(Lathe lathe, int bridgePort, int opcUaPort) throws IOException {
    this(lathe, bridgePort, opcUaPort, null);
  }

  /** With an identity, the control offers only an encrypted link. */
  public LatheServer(Lathe lathe, int bridgePort, int opcUaPort, @Nullable ServerIdentity identity)
      throws IOException {
    this.lathe = lathe;
    try {
      bridge = new BridgeServer(bridgePort, lathe.format());
    } catch (BindException e) {
      throw taken(bridgePort, "--bridge-port", e);
    }
    try {
      nodes = SinumerikNodes.serve(lathe.memory(), opcUaPort, identity);
    } catch (BindException e) {
      bridge.close();
      throw taken(opcUaPort, "--opcua-port", e);
    }
  }

  public static IOException taken(int port, String flag, BindException cause) {
    return new IOException(
        "Cannot listen on port "
            + port
            + ": "
            + cause.getMessage()
            + ". Stop what uses it, or give "
            + flag
            + ".",
        cause);
  }

  public int bridgePort() {
    return bridge.port();
  }

  public int opcUaPort() {
    return nodes.port();
  }

  /**
   * Runs on the calling thread until it is closed or done. While the program waits for the agent,
   * it runs in real time.
   */
  public void run(double speed, BooleanSupplier done) {
    long dueNs = System.nanoTime();
    while (!stopped && !done.getAsBoolean()) {
      double pace = lathe.waiting() ? 1 : speed;
      lathe.step(pace, bridge);
      long nowNs = System.nanoTime();
      dueNs =
          Math.max(dueNs, nowNs - (long) (MOST_LAG_NS / pace))
              + (long) (VirtualLathe.STEP_S / pace * 1e9);
      LockSupport.parkNanos(dueNs - nowNs);
    }
  }

  @Override
  public void close() throws IOException {
    stopped = true;
    bridge.close();
    nodes.close();
  }
}
