package io.lathewatch.agent.web;

import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.agent.event.Json;
import io.lathewatch.agent.service.PrivateFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.Certificate;
import java.util.Set;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import org.jspecify.annotations.Nullable;

/**
 * Calls the agent that runs on this computer with this data folder. A route is a whole path, such
 * as {@code /api/v1/status}. A failure is an {@link UncheckedIOException} with a message to show.
 */
public final class ApiClient {
  private static final int TIMEOUT_MS = 60_000;
  private static final int MAX_REPLY_BYTES = 16 << 20;

  /** Done, refused with a reason, and unhealthy: each has a body that the caller wants. */
  private static final Set<Integer> ANSWERS = Set.of(200, 409, 503);

  private final WebSettings settings;
  private final Path dataFolder;

  public ApiClient(WebSettings settings, Path dataFolder) {
    this.settings = settings;
    this.dataFolder = dataFolder;
  }

  public JsonNode get(String route) {
    return call(route, null);
  }

  /** Gives {@code done} and {@code message}, whether the change was made or refused. */
  public JsonNode post(String route, Object body) {
    return call(route, Json.write(body));
  }

  /** What a tool has learned of a material; with none named, of its only one. */
  public JsonNode calibration(int tool, @Nullable String material) {
    String query =
        material == null ? "" : "?material=" + URLEncoder.encode(material, StandardCharsets.UTF_8);
    return get("/api/v1/tools/" + tool + "/calibration" + query);
  }

  private JsonNode call(String route, @Nullable String body) {
    URI address = settings.address(settings.port());
    try {
      Token token = Token.read(dataFolder.resolve(Token.OPERATOR_FILE));
      Path noted = dataFolder.resolve(WebServer.ADDRESS_FILE);
      String served = Files.exists(noted) ? PrivateFile.read(noted) : address.toString();
      if (!served.matches("https?://\\S+/")) {
        throw new IOException(
            "the agent does not serve its page. It may still be starting. If this lasts, its log and 'lathewatch history' say why.");
      }
      address = URI.create(served);
      return exchange(open(address.resolve(route), token), body);
    } catch (NoSuchFileException e) {
      throw failure("No agent has run with the data folder " + dataFolder + ". Start it first.", e);
    } catch (AccessDeniedException e) {
      throw failure("Cannot read " + e.getFile() + ". Run this as the agent's user.", e);
    } catch (ConnectException e) {
      throw failure("No agent answers at " + address + ". Is it running?", e);
    } catch (IOException | GeneralSecurityException e) {
      throw failure("The call to " + address + " failed: " + e.getMessage(), e);
    }
  }

  private HttpURLConnection open(URI target, Token token)
      throws IOException, GeneralSecurityException {
    HttpURLConnection http = (HttpURLConnection) target.toURL().openConnection(Proxy.NO_PROXY);
    http.setConnectTimeout(TIMEOUT_MS);
    http.setReadTimeout(TIMEOUT_MS);
    http.setInstanceFollowRedirects(false);
    http.setRequestProperty("Authorization", "Bearer " + token.secret());
    WebSettings.Tls tls = settings.tls();
    if (tls != null && http instanceof HttpsURLConnection https) {
      // The certificate seldom names 127.0.0.1, so the agent is known by the certificate itself.
      Certificate own = Pem.chain(tls.certificate())[0];
      https.setSSLSocketFactory(Pem.trusting(own).getSocketFactory());
      https.setHostnameVerifier((name, session) -> presents(session, own));
    }
    return http;
  }

  private static JsonNode exchange(HttpURLConnection http, @Nullable String body)
      throws IOException {
    try {
      if (body != null) {
        http.setDoOutput(true);
        http.setRequestProperty("Content-Type", "application/json");
        http.getOutputStream().write(body.getBytes(StandardCharsets.UTF_8));
      }
      int status = http.getResponseCode();
      InputStream in = status < 400 ? http.getInputStream() : http.getErrorStream();
      byte[] reply = in == null ? new byte[0] : in.readNBytes(MAX_REPLY_BYTES);
      if (!"application/json".equals(http.getContentType())) {
        throw new IOException("HTTP " + status + " with no JSON. Is another program on this port?");
      }
      JsonNode json = Json.MAPPER.readTree(reply);
      if (!ANSWERS.contains(status)) {
        throw new IOException(json.path("message").asText("HTTP " + status));
      }
      return json;
    } finally {
      http.disconnect();
    }
  }

  private static boolean presents(SSLSession session, Certificate certificate) {
    try {
      return session.getPeerCertificates()[0].equals(certificate);
    } catch (SSLPeerUnverifiedException e) {
      return false;
    }
  }

  private static UncheckedIOException failure(String message, Exception cause) {
    return new UncheckedIOException(message, new IOException(cause));
  }
}
