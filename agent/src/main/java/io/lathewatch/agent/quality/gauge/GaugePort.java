package io.lathewatch.agent.quality.gauge;

import io.lathewatch.agent.service.DaemonThreads;
import io.lathewatch.drivers.live.Backoff;
import io.lathewatch.drivers.serial.SerialLine;
import io.lathewatch.drivers.serial.SerialWire;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the lines of one serial port on a thread of its own, and opens it again for ever. */
final class GaugePort implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(GaugePort.class);
  static final int LONGEST_LINE = 256;

  /** A line that pauses for longer has lost its end, and must not be joined to the next. */
  private static final long LONGEST_PAUSE_NS = Duration.ofSeconds(2).toNanos();

  private final SerialLine port;
  private final Consumer<String> lines;
  private final Backoff backoff = new Backoff();
  private final Thread thread;
  private final AtomicReference<@Nullable String> request = new AtomicReference<>();
  private volatile @Nullable String fault;

  GaugePort(SerialLine port, Consumer<String> lines) {
    this.port = port;
    this.lines = lines;
    fault = port + ": not open yet.";
    thread = DaemonThreads.named("gauge").newThread(this::run);
  }

  void start() {
    thread.start();
  }

  /** Null while the port is open. */
  @Nullable String fault() {
    return fault;
  }

  void send(String text) {
    request.set(text);
  }

  private void run() {
    while (!backoff.stopped()) {
      try (SerialWire wire = port.open()) {
        wire.discardInput();
        request.set(null);
        fault = null;
        backoff.succeeded();
        listen(wire);
      } catch (IOException | RuntimeException e) {
        String now = port + ": " + (e instanceof IOException ? e.getMessage() : e) + ".";
        if (!now.equals(fault)) {
          LOG.warn("A gauge is unplugged. {}", now);
        }
        fault = now;
      }
      backoff.pause();
    }
  }

  private void listen(SerialWire wire) throws IOException {
    byte[] bytes = new byte[LONGEST_LINE];
    StringBuilder line = new StringBuilder();
    long heardNs = System.nanoTime();
    while (!backoff.stopped()) {
      String asked = request.getAndSet(null);
      if (asked != null) {
        wire.write(asked.getBytes(StandardCharsets.ISO_8859_1));
      }
      int count = wire.read(bytes);
      for (int i = 0; i < count; i++) {
        take((char) (bytes[i] & 0xff), line);
      }
      if (count > 0) {
        heardNs = System.nanoTime();
      } else if (System.nanoTime() - heardNs > LONGEST_PAUSE_NS) {
        line.setLength(0);
      }
    }
  }

  private void take(char next, StringBuilder line) {
    if (next == '\r' || next == '\n') {
      if (!line.isEmpty() && line.length() <= LONGEST_LINE) {
        lines.accept(line.toString());
      }
      line.setLength(0);
    } else if (line.length() <= LONGEST_LINE) {
      line.append(next);
    }
  }

  @Override
  public void close() {
    backoff.stop();
    DaemonThreads.awaitEnd(thread, 1000);
  }
}
