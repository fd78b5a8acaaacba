package io.lathewatch.agent.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.lathewatch.agent.api.AgentApi;
import io.lathewatch.agent.api.EdgeEntry;
import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.agent.wear.EdgeMonitor;
import java.math.BigDecimal;

/** A tool's edges, and what it has learned. */
final class EdgeRoutes {

  private static final String TOOL = WebServer.API + "tools/{tool}/";

  private static final int MAX_VB_THOU = (int) (EdgeMonitor.MAX_VB_UM / DisplayUnits.MM_PER_INCH);

  /** Above this, a small figure is likelier to be in millimetres than in inches. */
  private static final double LARGEST_VB_IN = 0.05;

  private final AgentApi api;

  EdgeRoutes(AgentApi api) {
    this.api = api;
  }

  void addTo(RoutesConfig routes) {
    routes.post(TOOL + "new-edge", this::newEdge);
    routes.post(TOOL + "measured-vb", this::measuredVb);
    routes.post(TOOL + "inspected", this::inspected);
    routes.post(TOOL + "entries/{id}/withdraw", this::withdraw);
    routes.get(
        TOOL + "calibration",
        request ->
            Replies.json(request, api.learned(tool(request), request.queryParam("material"))));
  }

  private void newEdge(Context request) {
    ChangeBody body = ChangeBody.of(request, "edge");
    enter(request, new EdgeEntry.NewEdge(tool(request), body.ordinal("edge")), body);
  }

  private void measuredVb(Context request) {
    ChangeBody body = ChangeBody.of(request, "vb_um", "vb_thou", "edge", "confirm");
    enter(
        request,
        new EdgeEntry.MeasuredVb(
            tool(request),
            body.ordinal("edge"),
            body.inInches("vb_um", "vb_thou")
                ? umOfThou(body)
                : body.number("vb_um", "A measured VB in µm", 0, EdgeMonitor.MAX_VB_UM),
            body.flag("confirm")),
        body);
  }

  /** No wear land that can be seen is under 1 thou, so such a figure is in another unit. */
  private static double umOfThou(ChangeBody body) {
    double given = body.number("vb_thou");

    if (given > 0 && given < 1) {
      throw given < LARGEST_VB_IN
          ? wrongUnit(given, "inches", 1000 * DisplayUnits.metric(given))
          : wrongUnit(given, "millimetres", 1000 * given);
    }
    if (given > MAX_VB_THOU && given <= EdgeMonitor.MAX_VB_UM) {
      throw wrongUnit(given, "micrometres", given);
    }
    return DisplayUnits.metric(body.number("vb_thou", "A measured VB in thou", 0, MAX_VB_THOU));
  }

  private static BadRequestResponse wrongUnit(double given, String unit, double meantUm) {
    return new BadRequestResponse(
        "A VB of %s looks like %s. In thou, that is %s."
            .formatted(
                BigDecimal.valueOf(given).stripTrailingZeros().toPlainString(),
                unit,
                DisplayUnits.INCH.figure(meantUm, 0)));
  }

  private void inspected(Context request) {
    ChangeBody body = ChangeBody.of(request, "breakage");
    Integer alarm = body.ordinal("breakage");
    enter(
        request,
        new EdgeEntry.Inspection(tool(request), alarm == null ? null : Long.valueOf(alarm)),
        body);
  }

  private void withdraw(Context request) {
    enter(
        request,
        new EdgeEntry.Withdrawal(tool(request), Arguments.inPath(request, "id", Long.MAX_VALUE)),
        ChangeBody.of(request));
  }

  private void enter(Context request, EdgeEntry entry, ChangeBody body) {
    Replies.outcome(request, api.enter(entry, body.who()));
  }

  private static int tool(Context request) {
    return (int) Arguments.inPath(request, "tool", Integer.MAX_VALUE);
  }
}
