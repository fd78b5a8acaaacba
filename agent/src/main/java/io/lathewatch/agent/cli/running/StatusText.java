package io.lathewatch.agent.cli.running;

import io.lathewatch.agent.api.Status;
import io.lathewatch.agent.api.SteeringStatus;
import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.Level;
import io.lathewatch.agent.journal.EventText;
import io.lathewatch.agent.service.OneLine;
import io.lathewatch.agent.wear.EdgeStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says a status in a few lines, for people. */
final class StatusText {
  private StatusText() {}

  /** Safe to print on a terminal. */
  static List<String> lines(Status status, boolean stale, DisplayUnits units) {
    List<String> lines = new ArrayList<>();
    if (stale) {
      lines.add(
          "STALE: these figures are %d s old. Do not trust them.".formatted(status.ageMs() / 1000));
    }
    lines.add(row("Machine", status.machine() + ", lathewatch " + status.version()));
    lines.add(row("Offsets", status.armed() ? "armed" : "not armed: advice only"));
    lines.addAll(parts(status));
    lines.addAll(steering(status.steering()));
    status.tools().forEach(tool -> lines.addAll(rows(tool, units)));
    status.bores().stream()
        .reduce((older, newer) -> newer)
        .ifPresent(last -> lines.add(row("Bore " + last.number(), units.sentence(bore(last)))));
    lines.add(
        row("Alarms", status.alarms().isEmpty() ? "none" : status.alarms().size() + " standing"));
    status
        .alarms()
        .forEach(
            alarm ->
                lines.add(
                    "  "
                        + EventText.of(new Event.AlarmRaised(alarm), units)
                        + (alarm.acknowledged() ? " (acknowledged)" : "")));
    return lines;
  }

  private static List<String> parts(Status status) {
    Status.Counters totals = status.counters();
    return List.of(
        row("Sensor", health(status.sensor())),
        row("CNC", health(status.cnc())),
        row("Journal", health(status.storage())),
        row("Pipeline", health(status.pipeline())),
        row("MQTT", health(status.mqtt())),
        row(
            "Totals",
            "%d cuts, %d frames, %d lost"
                .formatted(totals.cuts(), totals.frames(), totals.framesLost())));
  }

  /** An agent of an earlier release says nothing of it. */
  private static List<String> steering(@Nullable SteeringStatus steering) {
    SteeringStatus.Feed feed = steering == null ? null : steering.feed();
    SteeringStatus.Spindle spindle = steering == null ? null : steering.spindle();
    List<String> lines = new ArrayList<>();
    if (feed != null) {
      lines.add(
          row(
              "Feed",
              feed.acting()
                  ? "steered to %.0f %%, with %.0f of %.0f N"
                      .formatted(feed.percent(), feed.forceN(), feed.limitN())
                  : "not steered: " + feed.detail()));
    }
    if (spindle != null) {
      lines.add(
          row("Spindle", (spindle.acting() ? "varying: " : "not varied: ") + spindle.detail()));
    }
    return lines;
  }

  private static String health(Status.Health part) {
    String state = part.state().equals("fault") ? "FAULT" : part.state();
    return part.detail().isEmpty() ? state : state + ": " + part.detail();
  }

  private static List<String> rows(Status.Tool tool, DisplayUnits units) {
    Stream<String> forces =
        tool.materials().stream()
            .map(
                one ->
                    (one.name().isEmpty() ? "Forces" : "Forces in " + one.name())
                        + ": "
                        + one.restsOn());
    return Stream.concat(
            Stream.of(row("T" + tool.number(), tool(tool, units))),
            Stream.concat(Stream.ofNullable(tool.edge().doubt()).map(units::sentence), forces)
                .map(text -> row("", text)))
        .toList();
  }

  private static String tool(Status.Tool tool, DisplayUnits units) {
    EdgeStatus edge = tool.edge();
    EdgeStatus.Remaining left = edge.remaining();
    return (tool.breakage() != null
            ? "BROKEN"
            : edge.state() == Level.OK ? "ok" : edge.state().name())
        + (tool.name().isEmpty() ? ": " : ": " + tool.name() + ", ")
        + "edge %d has cut for %.1f min".formatted(edge.edge(), edge.cuttingTimeS() / 60)
        + (edge.vbUm() == null
            ? ""
            : ", VB %s of %s %s"
                .formatted(
                    units.figure(edge.vbUm(), 0),
                    units.figure(edge.vbLimitUm(), 0),
                    units.fineUnit()))
        + (left == null ? "" : ", about %.0f min left".formatted(left.likelyS() / 60));
  }

  private static String bore(Status.Bore bore) {
    return "%s, %.3f mm".formatted(bore.state(), bore.targetMm())
        + (bore.verdict() == null ? "" : ", " + bore.verdict())
        + (bore.expectedErrorUm() == null
            ? ""
            : ", expected error %+.1f µm".formatted(bore.expectedErrorUm()))
        + (bore.gaugedErrorUm() == null
            ? ""
            : ", gauged error %+.1f µm".formatted(bore.gaugedErrorUm()))
        + (bore.reason().isEmpty() ? "" : " - " + bore.reason());
  }

  private static String row(String label, String text) {
    return "%-9s %s".formatted(label, OneLine.of(text));
  }
}
