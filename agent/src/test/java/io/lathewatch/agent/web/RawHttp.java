package io.lathewatch.agent.web;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.agent.event.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Speaks HTTP to a server of the test's own. The JDK's clients will not send a chosen Host. */
record RawHttp(int port) {
  record Reply(int status, String head, String body) {
    JsonNode json() throws JsonProcessingException {
      return Json.MAPPER.readTree(body);
    }
  }

  Reply get(String path, String... headers) throws IOException {
    return send("GET " + path, "", headers);
  }

  Reply post(String path, String body, String... headers) throws IOException {
    return send("POST " + path, body, headers);
  }

  /** HTTP/1.0, so that the reply is not chunked and ends with the connection. */
  Reply send(String methodAndPath, String body, String... headers) throws IOException {
    List<String> lines = new ArrayList<>(List.of(methodAndPath + " HTTP/1.0"));
    if (Stream.of(headers).noneMatch(header -> header.startsWith("Host:"))) {
      lines.add("Host: 127.0.0.1:" + port);
    }
    lines.add("Content-Length: " + body.getBytes(StandardCharsets.UTF_8).length);
    lines.addAll(List.of(headers));
    return exchange(String.join("\r\n", lines) + "\r\n\r\n" + body);
  }

  Reply exchange(String request) throws IOException {
    try (Socket socket = begin(request)) {
      String reply = new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      String[] parts = reply.split("\r\n\r\n", 2);
      return new Reply(Integer.parseInt(reply.substring(9, 12)), parts[0], parts[1]);
    }
  }

  /** Sends this much of a request, and leaves the connection open. */
  Socket begin(String text) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setSoTimeout(90_000);
    socket.getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
    return socket;
  }
}
