package io.lathewatch.bench.speed;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;

/** Both ends of a loopback connection that sends at once. */
record SocketPair(Socket near, Socket far) implements AutoCloseable {
  private static final int READ_MS = 30_000;

  static SocketPair open() throws IOException {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Socket near = new Socket(server.getInetAddress(), server.getLocalPort());
      Socket far = server.accept();
      near.setTcpNoDelay(true);
      far.setTcpNoDelay(true);
      near.setSoTimeout(READ_MS);
      return new SocketPair(near, far);
    }
  }

  @Override
  public void close() throws IOException {
    near.close();
    far.close();
  }
}
