package io.lathewatch.drivers.live;

import java.io.IOException;

/** Where a wire leads. Its {@code toString} names the place for the operator. */
public interface WireAddress {
  Wire open() throws IOException;
}
