package io.lathewatch.drivers.live;

import java.io.IOException;

/** An open byte stream: a TCP connection or a serial port. */
public interface Wire extends AutoCloseable {
  /** The longest that a read waits. */
  int POLL_MS = 100;

  /** Gives the number of bytes read, or 0 if none came in time. Throws once the peer is gone. */
  int read(byte[] into) throws IOException;

  void write(byte[] bytes) throws IOException;

  @Override
  void close();
}
