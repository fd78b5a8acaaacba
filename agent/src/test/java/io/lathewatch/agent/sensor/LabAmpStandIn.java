package io.lathewatch.agent.sensor;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.lathewatch.agent.event.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * A 5167A with a 9257B on its eight inputs, in pC, written from Kistler's API manual. Like the
 * device, it ignores settings while the measurement is enabled and streams only once it is started,
 * to three clients at most.
 */
final class LabAmpStandIn implements Peer {
  private static final long EPOCH_S = 1_700_000_000;

  private final int rateHz;
  final List<String> calls = new CopyOnWriteArrayList<>();
  final Set<String> clients = ConcurrentHashMap.newKeySet();
  volatile String mode = "MEASURE";
  volatile String channelStatus = "OK";
  final Map<String, String> params = new ConcurrentHashMap<>();
  volatile int othersStreams;
  volatile boolean running;
  volatile int samplingRate;
  private volatile boolean enabled;
  private volatile boolean startsOnRequest;
  private volatile StreamPort stream;
  private int port;
  private int sequence;
  private int streams;
  private HttpServer http;

  LabAmpStandIn() {
    this(1000);
  }

  /** It sends at this rate, whichever it is told. */
  LabAmpStandIn(int rateHz) {
    this.rateHz = rateHz;
  }

  @Override
  public String keys() {
    return """
        type = 'labamp'
        model = '5167A'
        host = '127.0.0.1'
        port = %d
        rate_hz = %d
        dynamometer = '9257B'
        channels = ['Sensor-1', 'Sensor-2', 'Sensor-3', 'Sensor-4',
                    'Sensor-5', 'Sensor-6', 'Sensor-7', 'Sensor-8']
        """
        .formatted(port, rateHz);
  }

  @Override
  public double rateHz() {
    return rateHz;
  }

  /** The load sits off centre, so the sensors of one axis carry unequal shares. */
  @Override
  public float[] raw(double fxN, double fyN, double fzN) {
    float x = (float) (-7.5 * fxN);
    float y = (float) (-7.5 * fyN);
    float z = (float) (-3.7 * fzN);
    return new float[] {
      0.7f * x, 0.3f * x, 0.4f * y, 0.6f * y, 0.8f * z, 0.6f * z, -0.1f * z, -0.3f * z
    };
  }

  @Override
  public void start() throws IOException {
    samplingRate = 6250;
    enabled = true;
    running = false;
    startsOnRequest = false;
    clients.clear();
    streams = 0;
    http = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    port = http.getAddress().getPort();
    http.createContext("/api/", this::serve);
    http.start();
  }

  @Override
  public void send(long firstIndex, float[][] frames) {
    ByteBuffer frame = header(1, 12 + 32 * frames.length);
    long nanos = firstIndex * 1_000_000_000 / rateHz;
    frame.putLong(EPOCH_S + nanos / 1_000_000_000).putInt((int) (nanos % 1_000_000_000));
    frame.asFloatBuffer().put(BridgePeer.interleaved(frames));
    write(frame.array());
  }

  void event(int code) {
    write(header(0, 4).put((byte) 1).put((byte) 0).putShort((short) code).array());
  }

  void write(byte[] bytes) {
    if (running && stream != null) {
      stream.write(bytes);
    }
  }

  boolean streaming() {
    return running && stream != null && stream.connections() > 0;
  }

  @Override
  public void kill() {
    http.stop(0);
    closeStream();
  }

  private ByteBuffer header(int type, int bodyBytes) {
    ByteBuffer frame = ByteBuffer.allocate(16 + bodyBytes).order(ByteOrder.LITTLE_ENDIAN);
    frame.putShort((short) 1).putShort((short) type).putInt(frame.capacity()).putInt(sequence++);
    return frame.putShort((short) 1).putShort((short) type);
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      String route = exchange.getRequestURI().getPath().substring("/api/".length());
      JsonNode request = Json.MAPPER.readTree(exchange.getRequestBody());
      calls.add(route);
      Map<String, Object> reply = new HashMap<>(Map.of("result", 0));
      reply.putAll(
          route.startsWith("daq/stream/") ? stream(route, request) : device(route, request));
      byte[] bytes = Json.MAPPER.writeValueAsBytes(reply);
      exchange.sendResponseHeaders(
          exchange.getRequestMethod().equals("POST") ? 200 : 405, bytes.length);
      exchange.getResponseBody().write(bytes);
    }
  }

  private Map<String, Object> device(String route, JsonNode request) {
    return switch (route) {
      case "daq/measurement/status/get" -> Map.of("status", Map.of("running", running));
      case "daq/measurement/metadata/get" -> metadata();
      case "param/get" ->
          Map.of(
              "params",
              request
                  .path("params")
                  .valueStream()
                  .map(JsonNode::asText)
                  .map(name -> Map.of("name", name, "value", params.getOrDefault(name, "0")))
                  .toList());
      case "$/operationMode/get" -> Map.of("data", Map.of("mode", mode));
      case "$/status/channel" ->
          Map.of("data", Map.of("items", List.of(Map.of("channel", 5, "status", channelStatus))));
      default -> change(route, request);
    };
  }

  private Map<String, Object> change(String route, JsonNode request) {
    switch (route) {
      case "daq/measurement/enabled/set" -> {
        enabled = request.path("enabled").asBoolean();
        running &= enabled;
      }
      case "param/set" -> {
        if (!enabled && request.at("/params/0/name").asText().equals("/daq/samplingRate")) {
          samplingRate = request.at("/params/0/value").asInt();
        }
      }
      case "daq/measurement/configuration/set" ->
          startsOnRequest |=
              !enabled
                  && request.path("signalProvider").asText().equals("daq-provider")
                  && request.at("/startTrigger/triggerUpon").asText().equals("request");
      case "daq/measurement/start" -> running = enabled && startsOnRequest;
      case "daq/measurement/stop" -> running = false;
      case "$/operationMode/set" -> mode = request.path("mode").asText();
      default -> {
        return refusal("unknown_service");
      }
    }
    return Map.of();
  }

  private Map<String, Object> stream(String route, JsonNode request) throws IOException {
    if (route.endsWith("/register")) {
      String id = UUID.randomUUID().toString();
      clients.add(id);
      return Map.of("clientId", id);
    }
    String client = request.path("clientId").asText();
    if (!clients.contains(client)) {
      return refusal("unknown_client");
    }
    if (route.endsWith("/open") && streams + othersStreams == 3) {
      return refusal("too_many_streams");
    }
    streams = route.endsWith("/open") ? streams + 1 : route.endsWith("/close") ? streams - 1 : 0;
    closeStream();
    if (route.endsWith("/open")) {
      stream = new StreamPort(0);
      return Map.of("port", stream.port(), "streamId", 1);
    }
    if (route.endsWith("/unregister")) {
      clients.remove(client);
    }
    return Map.of();
  }

  private void closeStream() {
    if (stream != null) {
      stream.close();
    }
  }

  private Map<String, Object> metadata() {
    List<Map<String, Object>> signals = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      signals.add(
          Map.of(
              "source", "Sensor-" + (i + 1), "unit", "pC", "offset", 4 * i, "dataType", "FLOAT32"));
    }
    return Map.of(
        "metadata",
        Map.of("signalProvider", Map.of("samplingRate", samplingRate, "signals", signals)));
  }

  private static Map<String, Object> refusal(String reason) {
    return Map.of("result", 1, "error", Map.of("reason", reason));
  }
}
