package io.lathewatch.agent.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.lathewatch.agent.api.AgentApi;
import io.lathewatch.agent.api.Gauging;
import io.lathewatch.agent.api.Outcome;
import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.drivers.cnc.Diameter;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Readings of diameters, and the parts and features that they are of. */
final class GaugingRoutes {
  private static final int MAX_MM = 5000;

  private final AgentApi api;

  private interface ReadingChange {
    Outcome make(long bore, int reading, String who);
  }

  GaugingRoutes(AgentApi api) {
    this.api = api;
  }

  void addTo(RoutesConfig routes) {
    ChangeRoutes.post(routes, "gauging", this::gauged);
    ChangeRoutes.post(
        routes,
        "bores/{bore}/readings/{reading}/confirm",
        request -> change(request, api::confirmReading));
    ChangeRoutes.post(
        routes,
        "bores/{bore}/readings/{reading}/withdraw",
        request -> change(request, api::withdrawReading));

    routes.get(
        WebServer.API + "bores/{bore}",
        request ->
            Replies.json(request, api.bore(Arguments.inPath(request, "bore", Long.MAX_VALUE))));
    routes.get(
        WebServer.API + "features",
        request -> Replies.json(request, Map.of("features", api.features())));
  }

  private Outcome gauged(Context request) {
    ChangeBody body =
        ChangeBody.of(
            request,
            "diameter_mm",
            "diameter_in",
            "bore",
            "part",
            "feature",
            "pass",
            "z_mm",
            "z_in",
            "confirm");
    Diameter diameter = new Diameter(lengthMm(body, "diameter", "A diameter", 0));
    if (body.has("bore") && (body.has("part") || body.has("feature"))) {
      throw new BadRequestResponse("Give bore, or else part and feature, but not both.");
    }
    if (body.has("pass") && !body.has("bore") && !body.has("part")) {
      throw new BadRequestResponse(
          "pass needs bore, or part and feature, to say whose pass it is.");
    }
    boolean bySerial = body.isText("part");
    return api.gauged(
        new Gauging(
            diameter,
            asLong(body.ordinal("bore")),
            bySerial ? null : asLong(body.ordinal("part")),
            bySerial ? body.text("part") : null,
            body.has("feature") ? body.text("feature") : null,
            body.ordinal("pass"),
            body.has("z_mm") || body.has("z_in") ? lengthMm(body, "z", "Z", -MAX_MM) + 0.0 : null,
            body.flag("confirm")),
        body.who());
  }

  /** Inches have the range of millimetres, so that the agent can tell a figure in the wrong one. */
  private static double lengthMm(ChangeBody body, String name, String inWords, int least) {
    return body.inInches(name + "_mm", name + "_in")
        ? DisplayUnits.metric(body.number(name + "_in", inWords + " in inches", least, MAX_MM))
        : body.number(name + "_mm", inWords + " in mm", least, MAX_MM);
  }

  private static @Nullable Long asLong(@Nullable Integer number) {
    return number == null ? null : Long.valueOf(number);
  }

  private static Outcome change(Context request, ReadingChange change) {
    return change.make(
        Arguments.inPath(request, "bore", Long.MAX_VALUE),
        (int) Arguments.inPath(request, "reading", Integer.MAX_VALUE),
        ChangeBody.of(request).who());
  }
}
