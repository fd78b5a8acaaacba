package io.lathewatch.drivers.relay;

import io.lathewatch.drivers.live.TcpAddress;
import io.lathewatch.drivers.live.Wire;
import java.io.IOException;

/**
 * A program on this computer that stands for a relay. It gets the byte 1 for stop and 0 for run.
 * Only loopback is offered, since only there does a dead peer show at once.
 */
public record LocalRelay(int port) implements Relay {
  @Override
  public Contact open(boolean stop) throws IOException {
    Wire wire = new TcpAddress("127.0.0.1", port).open();
    return new Contact() {
      @Override
      public void set(boolean stop) throws IOException {
        wire.write(new byte[] {(byte) (stop ? 1 : 0)});
      }

      @Override
      public void close() {
        wire.close();
      }
    };
  }

  @Override
  public String toString() {
    return "relay at 127.0.0.1:" + port;
  }
}
