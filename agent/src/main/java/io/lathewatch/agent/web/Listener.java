package io.lathewatch.agent.web;

import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import java.net.InetSocketAddress;
import javax.net.ssl.SSLContext;
import org.eclipse.jetty.server.AbstractConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.EagerContentHandler;
import org.eclipse.jetty.server.handler.EagerContentHandler.RetainedContentLoaderFactory;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;

/** Sets up Jetty's socket and the limits on what clients can take from the agent. */
final class Listener {
  static final int MAX_THREADS = 12;
  static final int MAX_BODY_BYTES = 4096;

  private static final int MAX_HEADER_BYTES = 8192;
  private static final int MAX_CONNECTIONS = 128;
  private static final int IDLE_MS = 15_000;

  private final InetSocketAddress address;
  private final @Nullable SSLContext tls;

  Listener(InetSocketAddress address, @Nullable SSLContext tls) {
    this.address = address;
    this.tls = tls;
  }

  void configure(JavalinConfig config) {
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.startup.startupWatcherEnabled = false;
    config.http.maxRequestSize = MAX_BODY_BYTES;
    config.http.prefer405over404 = true;
    config.http.compressionStrategy = CompressionStrategy.NONE;
    config.jetty.threadPool = threads();
    config.jetty.modifyServer(Listener::limit);
    config.jetty.addConnector(this::connector);
  }

  private static QueuedThreadPool threads() {
    QueuedThreadPool threads = new QueuedThreadPool(MAX_THREADS, 2);
    threads.setName("web");
    threads.setDaemon(true);
    threads.setReservedThreads(0);
    threads.setStopTimeout(2000);
    return threads;
  }

  /** A request gets a thread only once its whole body is in, so a slow sender holds none. */
  private static void limit(Server server) {
    server.addBean(new NetworkConnectionLimit(MAX_CONNECTIONS, server));
    server.setHandler(
        new EagerContentHandler(new RetainedContentLoaderFactory(MAX_BODY_BYTES + 1, 0, true)));
  }

  private ServerConnector connector(Server server, HttpConfiguration http) {
    http.setRequestHeaderSize(MAX_HEADER_BYTES);
    http.setSendServerVersion(false);
    ServerConnector connector =
        new ServerConnector(
            server,
            1,
            1,
            AbstractConnectionFactory.getFactories(
                tlsFactory(http), new HttpConnectionFactory(http)));
    connector.setHost(address.getAddress().getHostAddress());
    connector.setPort(address.getPort());
    connector.setIdleTimeout(IDLE_MS);
    return connector;
  }

  private SslContextFactory.@Nullable Server tlsFactory(HttpConfiguration http) {
    if (tls == null) {
      return null;
    }
    // The gate checks the Host. Jetty's SNI check would refuse a client that calls by address.
    http.addCustomizer(new SecureRequestCustomizer(false));
    SslContextFactory.Server factory = new SslContextFactory.Server();
    factory.setSslContext(tls);
    return factory;
  }
}
