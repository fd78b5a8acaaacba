package io.lathewatch.bench.soak;

import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.agent.event.Json;
import io.lathewatch.agent.service.DaemonThreads;
import io.lathewatch.bench.Waiting;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;

/** Asks the agent what an open page asks, as often, without a browser's own load. */
final class OpenPage implements AutoCloseable {
  static final Set<String> JOURNAL_TYPES =
      Set.of(
          "alarm-raised",
          "alarm-acknowledged",
          "gauged",
          "reading-confirmed",
          "reading-withdrawn",
          "bore-ended",
          "edge-changed",
          "edge-inspected",
          "wear-measured",
          "edge-entry-withdrawn",
          "arming-changed",
          "feed-steering-began",
          "feed-steering-ended",
          "spindle-varied",
          "note");

  private static final long POLL_NS = 500_000_000;
  private static final int POLLS_PER_JOURNAL = 6;
  private static final int POLLS_PER_RECORDS = 10;
  private static final Duration SILENT = Duration.ofSeconds(3);

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private final URI api;
  private final AtomicInteger failures = new AtomicInteger();
  private volatile boolean closed;
  private double traceS = -1;
  private String earlierBores = "";
  private long lastEntry;
  private long recordsDue;
  private boolean hasGauges = true;

  OpenPage(URI address) {
    api = address.resolve("api/v1/");
  }

  void start() {
    DaemonThreads.named("page").newThread(this::run).start();
  }

  /** The polls that failed, or that took so long that the page would have turned stale. */
  int failures() {
    return failures.get();
  }

  JsonNode get(String route) throws IOException, InterruptedException {
    HttpRequest request = HttpRequest.newBuilder(api.resolve(route)).timeout(SILENT).build();
    HttpResponse<byte[]> reply = http.send(request, HttpResponse.BodyHandlers.ofByteArray());
    if (reply.statusCode() != 200) {
      throw new IOException(route + " gave HTTP " + reply.statusCode());
    }
    return Json.MAPPER.readTree(reply.body());
  }

  private void run() {
    for (long count = 0; !closed; count++) {
      long nextNs = System.nanoTime() + POLL_NS;
      try {
        poll(count);
      } catch (IOException e) {
        failures.incrementAndGet();
      } catch (InterruptedException e) {
        return;
      }
      Waiting.until(nextNs);
    }
  }

  /** As the page's feed.js and quality.js do. */
  private void poll(long count) throws IOException, InterruptedException {
    JsonNode status = get("status?bores=2");
    String earlier = status.path("started") + " " + status.path("earlier_bores");
    if (!earlier.equals(earlierBores)) {
      get("status");
      earlierBores = earlier;
    }
    for (JsonNode point : get("trace?after_s=" + traceS).path("points")) {
      traceS = point.path("time_s").asDouble();
    }
    if (count == 0) {
      get("session");
    }
    if (hasGauges) {
      JsonNode sources = get("gauges");
      hasGauges = !sources.path("gauges").isEmpty() || sources.hasNonNull("cmm");
    }
    if ((count % POLLS_PER_JOURNAL == 0 && pollJournal()) || count >= recordsDue) {
      recordsDue = count + POLLS_PER_RECORDS;
      pollRecords();
    }
  }

  /** Whether it has news. */
  private boolean pollJournal() throws IOException, InterruptedException {
    JsonNode entries =
        get("history?limit=30&type=" + String.join(",", JOURNAL_TYPES)).path("entries");
    long before = lastEntry;
    lastEntry = entries.path(entries.size() - 1).path("id").asLong();
    if (lastEntry != before) {
      get("features");
    }
    return lastEntry != before;
  }

  private void pollRecords() throws IOException, InterruptedException {
    JsonNode features = get("parts?find=").path("features");
    if (!features.isEmpty()) {
      get("spc?feature=" + URLEncoder.encode(features.get(0).asText(), StandardCharsets.UTF_8));
    }
    get("tool-life?last=20");
  }

  @Override
  public void close() {
    closed = true;
  }
}
