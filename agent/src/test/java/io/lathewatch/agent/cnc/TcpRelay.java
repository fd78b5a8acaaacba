package io.lathewatch.agent.cnc;

import io.lathewatch.testkit.Await;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;

/** A network between a client and a server on loopback, which can stall and break. */
final class TcpRelay implements AutoCloseable {
  private final ServerSocket entry = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private final AtomicInteger held = new AtomicInteger();
  private final int serverPort;
  private volatile boolean stalled;

  TcpRelay(int serverPort) throws IOException {
    this.serverPort = serverPort;
    start(this::accept);
  }

  int port() {
    return entry.getLocalPort();
  }

  /** Connections stay open and new ones are taken, but bytes wait until {@link #resume}. */
  void stall() {
    stalled = true;
  }

  void resume() {
    stalled = false;
  }

  /** Closes every connection, and drops the bytes that wait. */
  void cut() throws IOException {
    for (Socket socket : sockets) {
      sockets.remove(socket);
      socket.close();
    }
  }

  boolean holdsBytes() {
    return held.get() > 0;
  }

  private void accept() throws IOException {
    while (true) {
      Socket client = entry.accept();
      try {
        Socket server = new Socket(InetAddress.getLoopbackAddress(), serverPort);
        sockets.addAll(List.of(client, server));
        start(() -> pump(client, server));
        start(() -> pump(server, client));
      } catch (ConnectException serverOff) {
        client.close();
      }
    }
  }

  private void pump(Socket from, Socket to) throws IOException {
    byte[] bytes = new byte[65_536];
    try (from;
        to) {
      to.setTcpNoDelay(true);
      for (int count; (count = from.getInputStream().read(bytes)) >= 0; ) {
        hold(from);
        to.getOutputStream().write(bytes, 0, count);
      }
      hold(from);
    }
  }

  private void hold(Socket from) {
    if (stalled) {
      held.incrementAndGet();
      Await.until("the relay resumes", () -> !stalled || from.isClosed());
      held.decrementAndGet();
    }
  }

  private interface Work {
    void run() throws IOException;
  }

  private static void start(Work work) {
    Thread thread =
        new Thread(
            new FutureTask<Void>(
                () -> {
                  work.run();
                  return null;
                }),
            "relay");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() throws IOException {
    entry.close();
    cut();
  }
}
