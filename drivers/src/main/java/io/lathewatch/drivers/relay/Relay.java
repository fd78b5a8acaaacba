package io.lathewatch.drivers.relay;

import java.io.IOException;

/** One way of switching a relay. Its {@code toString} names it for the operator. */
public interface Relay {
  /** Opens the port without passing through the state that was not asked for. */
  Contact open(boolean stop) throws IOException;

  /** A relay whose port is open. */
  interface Contact extends AutoCloseable {
    void set(boolean stop) throws IOException;

    @Override
    void close();
  }
}
