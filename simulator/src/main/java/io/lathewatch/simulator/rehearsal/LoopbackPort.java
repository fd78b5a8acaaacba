package io.lathewatch.simulator.rehearsal;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;

/** A port on loopback that serves one client at a time, on a thread of its own. */
final class LoopbackPort implements AutoCloseable {
  interface Service {
    void serve(Socket client) throws IOException;
  }

  private final ServerSocket server;

  LoopbackPort(int port, Service service) throws IOException {
    server = new ServerSocket(port, 4, InetAddress.getLoopbackAddress());
    Thread thread = new Thread(() -> accept(service), "rehearsal");
    thread.setDaemon(true);
    thread.start();
  }

  private void accept(Service service) {
    while (!server.isClosed()) {
      try (Socket client = server.accept()) {
        service.serve(client);
      } catch (IOException gone) {
        // The next client starts afresh.
      }
    }
  }

  int port() {
    return server.getLocalPort();
  }

  @Override
  public void close() throws IOException {
    server.close();
  }
}
