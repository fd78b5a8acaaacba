package io.lathewatch.agent.mtconnect;

import io.lathewatch.agent.api.AgentApi;
import io.lathewatch.agent.api.TracePoint;
import io.lathewatch.agent.service.DaemonThreads;
import io.lathewatch.drivers.live.Backoff;
import io.lathewatch.mechanics.Forces;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Serves SHDR to the plant's MTConnect agents. Each connection has a thread that reads the status
 * for itself and queues nothing, so one that stalls holds up nobody.
 */
public final class ShdrAdapter implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ShdrAdapter.class);
  public static final Duration HEARTBEAT = Duration.ofSeconds(10);
  static final int MOST_CLIENTS = 8;
  private static final int PERIOD_MS = 100;
  private static final int LONGEST_COMMAND = 64;
  private static final long FRESH_NS = Duration.ofSeconds(1).toNanos();

  private final AdapterSettings settings;
  private final AgentApi api;
  private final Duration heartbeat;
  private final Consumer<Optional<String>> fault;
  private final Backoff backoff = new Backoff();
  private final Thread thread = DaemonThreads.named("mtconnect").newThread(this::run);

  /** Each with the time at which it was last known to be alive. */
  private final Map<Socket, Long> clients = new ConcurrentHashMap<>();

  private ShdrAdapter(
      AdapterSettings settings,
      AgentApi api,
      Duration heartbeat,
      Consumer<Optional<String>> fault) {
    this.settings = settings;
    this.api = api;
    this.heartbeat = heartbeat;
    this.fault = fault;
  }

  /** Returns at once. {@code fault} hears why it cannot listen, and it tries again for ever. */
  public static ShdrAdapter start(
      AdapterSettings settings,
      AgentApi api,
      Duration heartbeat,
      Consumer<Optional<String>> fault) {
    ShdrAdapter adapter = new ShdrAdapter(settings, api, heartbeat, fault);
    adapter.thread.start();
    return adapter;
  }

  private void run() {
    while (!backoff.stopped()) {
      try (ServerSocket server = new ServerSocket()) {
        server.bind(new InetSocketAddress(settings.host(), settings.port()));
        server.setSoTimeout(PERIOD_MS);
        fault.accept(Optional.empty());
        while (!backoff.stopped()) {
          accept(server);
        }
      } catch (IOException e) {
        fault.accept(
            Optional.of(
                "The MTConnect adapter cannot listen on %s port %d: %s. Choose another mtconnect.port or mtconnect.host."
                    .formatted(settings.host(), settings.port(), e.getMessage())));
        backoff.pause();
      }
    }
    clients.keySet().forEach(ShdrAdapter::hangUp);
  }

  private void accept(ServerSocket server) throws IOException {
    Socket client;
    try {
      client = server.accept();
    } catch (SocketTimeoutException nobody) {
      client = null;
    }
    clients.forEach(
        (other, aliveNs) -> {
          if (System.nanoTime() - aliveNs > 2 * heartbeat.toNanos()) {
            hangUp(other);
          }
        });
    if (client != null && clients.size() >= MOST_CLIENTS) {
      LOG.warn(
          "The MTConnect adapter has its limit of {} connections, and refuses another.",
          MOST_CLIENTS);
      hangUp(client);
    } else if (client != null) {
      clients.put(client, System.nanoTime());
      DaemonThreads.named("mtconnect-client").newThread(new Connection(client)).start();
    }
  }

  private static void hangUp(Socket client) {
    try {
      client.close();
    } catch (IOException e) {
      LOG.debug("A connection did not close cleanly", e);
    }
  }

  @Override
  public void close() {
    backoff.stop();
    DaemonThreads.awaitEnd(thread, 1000);
  }

  /** One that has sent a PING lives by its PINGs, and any other by taking what is written. */
  private final class Connection implements Runnable {
    private final Socket socket;
    private final ShdrFeed feed = new ShdrFeed();
    private final StringBuilder command = new StringBuilder();
    private boolean pings;
    private @Nullable TracePoint point;
    private long pointNs;

    Connection(Socket socket) {
      this.socket = socket;
    }

    @Override
    public void run() {
      try (socket) {
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(1);
        for (String heard = hear(); heard != null && !backoff.stopped(); heard = hear()) {
          String lines = answer(heard) + feed.next(Instant.now(), api.status(), force());
          socket.getOutputStream().write(lines.getBytes(StandardCharsets.UTF_8));
          if (!pings) {
            clients.put(socket, System.nanoTime());
          }
          backoff.sleep(PERIOD_MS);
        }
      } catch (IOException e) {
        LOG.debug("An MTConnect agent has gone", e);
      } finally {
        clients.remove(socket);
      }
    }

    /** Null once the agent has hung up. */
    private @Nullable String hear() throws IOException {
      byte[] bytes = new byte[1024];
      try {
        int count = socket.getInputStream().read(bytes);
        return count < 0 ? null : new String(bytes, 0, count, StandardCharsets.ISO_8859_1);
      } catch (SocketTimeoutException silent) {
        return "";
      }
    }

    private String answer(String heard) {
      StringBuilder pongs = new StringBuilder();
      for (int i = 0; i < heard.length(); i++) {
        if (heard.charAt(i) != '\n') {
          command.append(heard.charAt(i)).setLength(Math.min(command.length(), LONGEST_COMMAND));
          continue;
        }
        if (command.toString().startsWith("* PING")) {
          pings = true;
          clients.put(socket, System.nanoTime());
          pongs.append("* PONG ").append(heartbeat.toMillis()).append('\n');
        }
        command.setLength(0);
      }
      return pongs.toString();
    }

    /** Only a point that has come while this connection watched is known to be fresh. */
    private @Nullable Forces force() {
      TracePoint before = point;
      List<TracePoint> newer =
          api.trace(before == null ? Double.NEGATIVE_INFINITY : before.timeS());
      if (!newer.isEmpty()) {
        point = newer.get(newer.size() - 1);
        pointNs = System.nanoTime() - (before == null ? FRESH_NS : 0);
      }
      return point != null && System.nanoTime() - pointNs < FRESH_NS ? point.measured() : null;
    }
  }
}
