package io.lathewatch.agent.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.lathewatch.agent.api.AgentApi;
import io.lathewatch.agent.api.Outcome;
import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.quality.records.Part;
import io.lathewatch.agent.quality.records.PartSheet;
import io.lathewatch.agent.quality.records.PartSummary;
import io.lathewatch.agent.quality.records.Progress;
import io.lathewatch.agent.quality.records.RecordKeeper;
import io.lathewatch.agent.quality.records.Records;
import io.lathewatch.agent.quality.spc.ControlChart;
import io.lathewatch.agent.quality.spc.Exports;
import io.lathewatch.drivers.BadInputException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Naming parts, and reading their records, charts and exports. */
final class PartRoutes {
  private static final int LISTED = 8;

  private final AgentApi api;
  private final RecordKeeper keeper;
  private final DisplayUnits units;

  private record Found(Progress.Next next, List<String> features, List<PartSummary> parts) {}

  PartRoutes(AgentApi api, RecordKeeper keeper, DisplayUnits units) {
    this.api = api;
    this.keeper = keeper;
    this.units = units;
  }

  void addTo(RoutesConfig routes) {
    ChangeRoutes.post(routes, "parts", request -> name(request, null));
    ChangeRoutes.post(routes, "parts/{part}", request -> name(request, part(request)));
    get(routes, "parts", this::find);
    get(routes, "parts/{part}", request -> keeper.fresh().record(part(request)));
    get(routes, "spc", this::chart);
    get(
        routes,
        "tool-life",
        request ->
            Map.of(
                "edges",
                stored().edges((int) Arguments.whole(request, "last", Records.MOST_EDGES, 100))));
    routes.get(WebServer.API + "parts/{part}/record", this::sheet);
    routes.get(
        WebServer.API + "bores.csv",
        request ->
            Exports.csv(
                exported(request),
                request.queryParam("feature"),
                units,
                file(request, "text/csv; charset=utf-8")));
    routes.get(
        WebServer.API + "bores.dfq",
        request ->
            Exports.dfq(
                exported(request),
                request.queryParam("feature"),
                units,
                ZoneId.systemDefault(),
                file(request, "text/plain; charset=windows-1252")));
  }

  static void get(RoutesConfig routes, String route, Function<Context, Object> answer) {
    routes.get(WebServer.API + route, request -> Replies.json(request, answer.apply(request)));
  }

  /** For what a page polls: it waits for nothing. */
  private Records stored() {
    return new Records(keeper.file());
  }

  private static long part(Context request) {
    return Arguments.inPath(request, "part", Long.MAX_VALUE);
  }

  private Outcome name(Context request, @Nullable Long id) {
    ChangeBody body = ChangeBody.of(request, "serial", "order", "batch");
    Event.PartNamed naming =
        new Event.PartNamed(
            id == null ? null : number(id),
            body.optionalText("serial"),
            body.optionalText("order"),
            body.optionalText("batch"),
            body.who());
    if (naming.serial() == null && naming.order() == null && naming.batch() == null) {
      throw new BadRequestResponse("Give serial, order or batch.");
    }
    Outcome outcome = api.name(naming);
    try {
      return keeper.fresh().withSerial(Objects.requireNonNullElse(naming.serial(), "")).stream()
          .filter(other -> outcome.done() && (id == null || other.id() != id))
          .findFirst()
          .map(
              other ->
                  Outcome.done(
                      outcome.message()
                          + " Take care: part %d has that serial too.".formatted(other.id())))
          .orElse(outcome);
    } catch (BadInputException noRecords) {
      return outcome;
    }
  }

  private long number(long id) {
    Records records = keeper.fresh();
    Part part = records.record(id).part();
    if (!records.ofThisJournal(id)) {
      throw new BadInputException(
          "That part is from before the journal was replaced, and can no longer be named.");
    }
    return part.number();
  }

  private Found find(Context request) {
    String text = Objects.requireNonNullElse(request.queryParam("find"), "").strip();
    Records records = text.isEmpty() ? stored() : keeper.fresh();
    List<Part> parts = text.isEmpty() ? records.latest(LISTED) : records.find(text);
    return new Found(records.next(), records.features(), PartSummary.of(records, parts));
  }

  private ControlChart chart(Context request) {
    String feature = request.queryParam("feature");
    if (feature == null) {
      throw new BadRequestResponse("Give feature, with a feature's name.");
    }
    long last =
        Arguments.whole(request, "last", ControlChart.MOST_POINTS, ControlChart.USUAL_POINTS);
    return ControlChart.of(keeper.fresh(), feature, (int) last);
  }

  private void sheet(Context request) {
    String html =
        PartSheet.html(
            keeper.fresh().record(part(request)), units, ZonedDateTime.now(ZoneId.systemDefault()));
    request.contentType("text/html; charset=utf-8").result(html.getBytes(StandardCharsets.UTF_8));
  }

  /** An unknown feature is refused before the answer has begun. */
  private Records exported(Context request) {
    Records records = keeper.fresh();
    Optional.ofNullable(request.queryParam("feature")).ifPresent(records::lastOf);
    return records;
  }

  private static OutputStream file(Context request, String type) {
    return request.contentType(type).header("Content-Disposition", "attachment").outputStream();
  }
}
