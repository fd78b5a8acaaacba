package io.lathewatch.agent.sensor;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.atomic.AtomicInteger;

/** A TCP port on loopback that sends to whoever connected last. */
final class StreamPort implements AutoCloseable {
  private final ServerSocket server = new ServerSocket();
  private final AtomicInteger connections = new AtomicInteger();
  private volatile Socket client;

  StreamPort(int port) throws IOException {
    server.setReuseAddress(true);
    server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
    Thread acceptor = new Thread(this::accept, "stream-port");
    acceptor.setDaemon(true);
    acceptor.start();
  }

  int port() {
    return server.getLocalPort();
  }

  int connections() {
    return connections.get();
  }

  /** Drops the bytes if nobody is connected. */
  void write(byte[] bytes) {
    Socket to = client;
    try {
      if (to != null) {
        to.getOutputStream().write(bytes);
      }
    } catch (IOException gone) {
      close(to);
    }
  }

  @Override
  public synchronized void close() {
    close(server);
    close(client);
  }

  private void accept() {
    try {
      while (true) {
        admit(server.accept());
      }
    } catch (IOException closed) {
      close();
    }
  }

  private synchronized void admit(Socket next) throws IOException {
    close(client);
    client = next;
    next.setTcpNoDelay(true);
    connections.incrementAndGet();
  }

  private static void close(Closeable socket) {
    try {
      if (socket != null) {
        socket.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
