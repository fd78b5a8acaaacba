package io.lathewatch.agent.web;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.lathewatch.agent.api.AgentApi;
import io.lathewatch.agent.api.Status;
import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.agent.event.Json;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** What the agent sees now. None of these routes waits for the pipeline. */
final class LiveRoutes {
  private static final long STALE_MS = 3000;
  private static final int MAX_BORES = 100;

  private final AgentApi api;
  private final Supplier<String> metrics;
  private final DisplayUnits units;
  private final String started = Instant.now().toString();

  LiveRoutes(AgentApi api, Supplier<String> metrics, DisplayUnits units) {
    this.api = api;
    this.metrics = metrics;
    this.units = units;
  }

  void addTo(RoutesConfig routes) {
    routes.get(WebServer.API + "status", this::status);
    routes.get(WebServer.API + "trace", this::trace);
    routes.get("/health", this::health);
    // Javalin's own answer to HEAD is always 200, which would tell a monitor that all is well.
    routes.head("/health", this::health);
    routes.get("/metrics", this::metrics);
  }

  private void status(Context request) {
    int wanted = (int) Arguments.whole(request, "bores", MAX_BORES, MAX_BORES);
    Status status = api.status();
    ObjectNode reply = Json.MAPPER.valueToTree(status);
    while (reply.withArrayProperty("bores").size() > wanted) {
      reply.withArrayProperty("bores").remove(0);
    }
    List<Status.Bore> earlier =
        status.bores().subList(0, Math.max(0, status.bores().size() - wanted));
    reply.put("display_units", units.toString());
    reply.put("earlier_bores", Integer.toHexString(earlier.hashCode()));
    Replies.json(request, reply.put("stale", isStale(status)).put("started", started));
  }

  private void trace(Context request) {
    double afterS = Arguments.decimal(request, "after_s", Double.NEGATIVE_INFINITY);
    Replies.json(request, Map.of("points", api.trace(afterS)));
  }

  private void health(Context request) {
    List<String> faults = faults(api.status());
    request.status(faults.isEmpty() ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE);
    Replies.json(request, Map.of("healthy", faults.isEmpty(), "faults", faults));
  }

  private void metrics(Context request) {
    request
        .contentType("text/plain; version=0.0.4; charset=utf-8")
        .result(metrics.get().getBytes(StandardCharsets.UTF_8));
  }

  private static List<String> faults(Status status) {
    Map<String, Status.Health> parts = new LinkedHashMap<>();
    parts.put("sensor", status.sensor());
    parts.put("cnc", status.cnc());
    parts.put("storage", status.storage());
    parts.put("pipeline", pipeline(status));
    return parts.entrySet().stream()
        .filter(part -> part.getValue().state().equals("fault"))
        .map(part -> part.getKey() + ": " + part.getValue().detail())
        .toList();
  }

  private static Status.Health pipeline(Status status) {
    return isStale(status) && !status.pipeline().state().equals("fault")
        ? new Status.Health("fault", "no new figures for " + status.ageMs() / 1000 + " s")
        : status.pipeline();
  }

  private static boolean isStale(Status status) {
    return status.ageMs() > STALE_MS;
  }
}
