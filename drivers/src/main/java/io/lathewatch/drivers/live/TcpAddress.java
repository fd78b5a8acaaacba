package io.lathewatch.drivers.live;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;

/** A TCP server. Its name is looked up again for each connection. */
public record TcpAddress(String host, int port) implements WireAddress {
  private static final int CONNECT_TIMEOUT_MS = 3000;

  @Override
  public Wire open() throws IOException {
    Socket socket = new Socket(Proxy.NO_PROXY);
    try {
      socket.setTcpNoDelay(true);
      socket.setSoTimeout(Wire.POLL_MS);
      socket.connect(new InetSocketAddress(host, port), CONNECT_TIMEOUT_MS);
      return new Connection(socket, socket.getInputStream());
    } catch (IOException e) {
      socket.close();
      String cause = e instanceof UnknownHostException ? "unknown host" : e.getMessage();
      throw new IOException("cannot connect (" + cause + ")", e);
    }
  }

  @Override
  public String toString() {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }

  private record Connection(Socket socket, InputStream in) implements Wire {
    @Override
    public int read(byte[] into) throws IOException {
      try {
        int count = in.read(into);
        if (count < 0) {
          throw new IOException("the device closed the connection");
        }
        return count;
      } catch (SocketTimeoutException e) {
        return 0;
      }
    }

    @Override
    public void write(byte[] bytes) throws IOException {
      socket.getOutputStream().write(bytes);
    }

    @Override
    public void close() {
      try {
        socket.close();
      } catch (IOException e) {
        // The descriptor is released either way.
      }
    }
  }
}
