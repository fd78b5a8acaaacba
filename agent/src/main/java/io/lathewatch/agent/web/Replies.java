package io.lathewatch.agent.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.lathewatch.agent.api.Outcome;
import io.lathewatch.agent.event.Json;
import io.lathewatch.drivers.BadInputException;
import java.nio.charset.StandardCharsets;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes answers. A change and any failure have one form: {@code done} and {@code message}. */
final class Replies {
  private static final Logger LOG = LoggerFactory.getLogger(Replies.class);

  private Replies() {}

  static void json(Context request, Object value) {
    asItIs(request, Sentences.worded(request, value));
  }

  private static void asItIs(Context request, Object value) {
    request
        .contentType("application/json")
        .result(Json.write(value).getBytes(StandardCharsets.UTF_8));
  }

  static void outcome(Context request, Outcome outcome) {
    json(request.status(outcome.done() ? HttpStatus.OK : HttpStatus.CONFLICT), outcome);
  }

  static void explainFailures(RoutesConfig routes) {
    routes.exception(HttpResponseException.class, (e, request) -> fail(request, e.getStatus(), e));
    routes.exception(BadInputException.class, (e, request) -> fail(request, 409, e));
    routes.exception(
        Exception.class,
        (e, request) -> {
          LOG.error("A request to the API failed", e);
          json(request.status(500), Outcome.refused("The agent failed. Its log has the cause."));
        });
  }

  /** These messages name the units of the request, and may hold any text of the caller's. */
  private static void fail(Context request, int status, Exception cause) {
    asItIs(request.status(status), Outcome.refused(String.valueOf(cause.getMessage())));
  }
}
