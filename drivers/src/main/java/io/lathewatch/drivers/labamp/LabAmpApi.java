package io.lathewatch.drivers.labamp;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lathewatch.drivers.live.DeviceText;
import io.lathewatch.drivers.live.TcpAddress;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.Map;

/** The LabAmp's REST API. Every call is a POST, and a {@code result} of 0 is success. */
record LabAmpApi(TcpAddress address) {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int TIMEOUT_MS = 3000;
  private static final int MAX_REPLY_BYTES = 1 << 18;

  JsonNode post(String route, Map<String, ?> body) throws IOException {
    JsonNode reply;
    try {
      reply = JSON.readTree(exchange(route, JSON.writeValueAsBytes(body)));
    } catch (JacksonException e) {
      throw new IOException(route + " is not answered in JSON; is this a LabAmp?", e);
    } catch (SocketException | SocketTimeoutException | UnknownHostException e) {
      throw new IOException("no answer (" + e.getMessage() + ")", e);
    }
    if (!reply.path("result").isInt() || reply.path("result").asInt() != 0) {
      JsonNode error = reply.path("error");
      String cause = error.path("reason").asText("no reason") + " " + error.path("detail").asText();
      throw new IOException(route + " is refused: " + DeviceText.of(cause));
    }
    return reply;
  }

  private byte[] exchange(String route, byte[] body) throws IOException {
    HttpURLConnection http =
        (HttpURLConnection)
            URI.create("http://" + address + route).toURL().openConnection(Proxy.NO_PROXY);
    try {
      send(http, body);
      requireOk(route, http.getResponseCode());
      try (InputStream in = http.getInputStream()) {
        byte[] reply = in.readNBytes(MAX_REPLY_BYTES + 1);
        if (reply.length > MAX_REPLY_BYTES) {
          throw new IOException("the answer to " + route + " is past the limit of 256 KiB");
        }
        return reply;
      }
    } finally {
      http.disconnect();
    }
  }

  private static void send(HttpURLConnection http, byte[] body) throws IOException {
    http.setConnectTimeout(TIMEOUT_MS);
    http.setReadTimeout(TIMEOUT_MS);
    http.setInstanceFollowRedirects(false);
    http.setRequestProperty("Content-Type", "application/json");
    http.setRequestProperty("Connection", "close");
    http.setDoOutput(true);
    try (OutputStream out = http.getOutputStream()) {
      out.write(body);
    }
  }

  private static void requireOk(String route, int status) throws IOException {
    if (status == HttpURLConnection.HTTP_UNAUTHORIZED) {
      throw new IOException("it asks for a password; turn that off on its web page");
    }
    if (status != HttpURLConnection.HTTP_OK) {
      throw new IOException(route + " gives HTTP " + status + "; check the address and the model");
    }
  }
}
