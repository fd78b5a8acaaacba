package io.lathewatch.agent.web;

import io.javalin.Javalin;
import io.javalin.config.RoutesConfig;
import io.javalin.util.JavalinException;
import io.lathewatch.agent.api.AgentApi;
import io.lathewatch.agent.api.FaultButtons;
import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.agent.journal.Journal;
import io.lathewatch.agent.quality.Quality;
import io.lathewatch.agent.service.PrivateFile;
import io.lathewatch.drivers.BadInputException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves the operator page, the API, health and metrics, on threads of its own. */
public final class WebServer implements AutoCloseable {
  static final String API = "/api/v1/";

  /** Tells {@link ApiClient} where the agent listens, whatever the machine file says by now. */
  static final String ADDRESS_FILE = "web-address";

  private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);

  private final Javalin javalin;
  private final URI address;
  private final Token operator;

  private WebServer(Javalin javalin, URI address, Token operator) {
    this.javalin = javalin;
    this.address = address;
    this.operator = operator;
  }

  /** Throws {@link BadInputException} if the address, a token file or a TLS file is unusable. */
  public static WebServer start(
      WebSettings settings,
      DisplayUnits units,
      Path dataFolder,
      AgentApi api,
      Journal journal,
      Quality quality,
      Supplier<String> metrics,
      @Nullable FaultButtons faults) {
    // An address from an earlier run would lead the command line, with its token, to another
    // program.
    publish("not served", dataFolder);
    InetSocketAddress socket = resolve(settings);
    Token operator = token(dataFolder.resolve(Token.OPERATOR_FILE));
    Token reader = token(dataFolder.resolve(Token.READ_FILE));
    Gate gate = new Gate(settings, socket.getAddress().isLoopbackAddress(), operator, reader);
    requireFree(socket, settings);
    Listener listener = new Listener(socket, tls(settings));
    Javalin javalin =
        Javalin.create(
            config -> {
              listener.configure(config);
              config.routes.before(gate::admit);
              Replies.explainFailures(config.routes);
              Sentences.offer(config.routes, units);
              PageFiles.addTo(config.routes);
              addSession(config.routes, gate, faults);
              new LiveRoutes(api, metrics, units).addTo(config.routes);
              new ChangeRoutes(api, faults).addTo(config.routes);
              new GaugingRoutes(api).addTo(config.routes);
              new PartRoutes(api, quality.keeper(), units).addTo(config.routes);
              new GaugeRoutes(quality).addTo(config.routes);
              new EdgeRoutes(api).addTo(config.routes);
              new HistoryRoutes(journal).addTo(config.routes);
              new CaptureRoutes(dataFolder).addTo(config.routes);
            });
    URI address = settings.address(listen(javalin, settings));
    publish(address.toString(), dataFolder);
    return new WebServer(javalin, address, operator);
  }

  /** Throws {@link BadInputException} if the TLS files are unusable. Opens no socket. */
  public static void check(WebSettings settings) {
    tls(settings);
  }

  /** The token files that are there, and hold no token. */
  public static List<Path> damagedTokens(Path dataFolder) {
    return Stream.of(Token.OPERATOR_FILE, Token.READ_FILE)
        .map(dataFolder::resolve)
        .filter(Token::damaged)
        .toList();
  }

  public URI address() {
    return address;
  }

  /** Opens the page signed in. A browser never sends the fragment; keep it out of logs. */
  public URI operatorAddress() {
    return URI.create(address + "#token=" + operator.secret());
  }

  @Override
  public void close() {
    javalin.stop();
  }

  private record Fault(String name, String caption) {}

  private record Session(boolean mayChange, List<Fault> faults) {}

  private static void addSession(RoutesConfig routes, Gate gate, @Nullable FaultButtons buttons) {
    Map<String, String> captions = buttons == null ? Map.of() : buttons.faults();
    List<Fault> faults =
        captions.entrySet().stream().map(f -> new Fault(f.getKey(), f.getValue())).toList();
    routes.get(
        API + "session",
        request -> Replies.json(request, new Session(gate.mayChange(request), faults)));
  }

  private static InetSocketAddress resolve(WebSettings settings) {
    InetSocketAddress socket = new InetSocketAddress(settings.host(), settings.port());
    if (socket.isUnresolved()) {
      throw new BadInputException(
          "web.host \"" + settings.host() + "\" is unknown. Give an address of this computer.");
    }
    if (settings.tls() == null && !socket.getAddress().isLoopbackAddress()) {
      LOG.warn(
          "The page is on the network without TLS, so its token travels in clear. Set web.tls_certificate and web.tls_key.");
    }
    return socket;
  }

  private static Token token(Path file) {
    try {
      return Token.keptIn(file);
    } catch (IOException e) {
      throw new BadInputException(
          file + ": cannot keep the token here. Check the folder's rights and free space.", e);
    }
  }

  private static @Nullable SSLContext tls(WebSettings settings) {
    WebSettings.Tls tls = settings.tls();
    try {
      return tls == null ? null : Pem.serverContext(tls);
    } catch (GeneralSecurityException | IOException e) {
      throw new BadInputException(
          "web.tls_certificate and web.tls_key cannot be used together: " + e.getMessage(), e);
    }
  }

  private static int listen(Javalin javalin, WebSettings settings) {
    try {
      return javalin.start().port();
    } catch (JavalinException e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw cannotListen(settings, cause);
    }
  }

  /** Much cheaper than to start a server that fails, which matters for a caller who tries again. */
  private static void requireFree(InetSocketAddress socket, WebSettings settings) {
    try (ServerSocket probe = new ServerSocket()) {
      probe.bind(socket);
    } catch (IOException e) {
      throw cannotListen(settings, e);
    }
  }

  private static BadInputException cannotListen(WebSettings settings, Throwable cause) {
    return new BadInputException(
        "The page cannot listen on %s port %d: %s. Free the port, or choose another web.port or web.host."
            .formatted(settings.host(), settings.port(), cause.getMessage()),
        cause);
  }

  private static void publish(String address, Path dataFolder) {
    try {
      Path file = dataFolder.resolve(ADDRESS_FILE);
      if (Files.notExists(file) || !PrivateFile.read(file).equals(address)) {
        PrivateFile.write(file, address);
      }
    } catch (IOException e) {
      LOG.warn("Cannot note the page's address in {}: {}", dataFolder, e.toString());
    }
  }
}
