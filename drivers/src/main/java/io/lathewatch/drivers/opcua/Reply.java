package io.lathewatch.drivers.opcua;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;

/** A bounded wait for Milo. */
final class Reply {
  private Reply() {}

  static <T> T await(Future<T> reply, Duration limit, Function<Throwable, OpcUaFault> explain)
      throws OpcUaFault {
    try {
      return reply.get(limit.toNanos(), TimeUnit.NANOSECONDS);
    } catch (ExecutionException | TimeoutException e) {
      throw explain.apply(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new OpcUaFault("The link is closing.");
    }
  }
}
