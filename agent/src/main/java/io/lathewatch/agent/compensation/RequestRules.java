package io.lathewatch.agent.compensation;

import io.lathewatch.agent.api.Outcome;
import io.lathewatch.agent.compensation.bore.Bore;
import io.lathewatch.agent.compensation.bore.Pass;
import io.lathewatch.agent.compensation.bore.PassCut;
import io.lathewatch.agent.compensation.bore.Reading;
import io.lathewatch.agent.compensation.filter.Assessment;
import io.lathewatch.agent.wear.cut.CutConditions;
import io.lathewatch.drivers.cnc.DiameterOffset;
import io.lathewatch.drivers.cnc.MailboxRequest;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides on one request, from the state of the bore in work. */
final class RequestRules {
  private static final double LARGEST_MM = 10_000;

  /** The machine as the request finds it. */
  record Moment(int activeTool, boolean cutting) {}

  private final BoreLog log;
  private final Gaugings gaugings;
  private final Parts parts;
  private final Interlocks interlocks;
  private Map<Integer, CompensatedTool> tools = Map.of();
  private OffsetGuard guard = OffsetGuard.CLOSED;

  RequestRules(BoreLog log, Gaugings gaugings, Parts parts, Interlocks interlocks) {
    this.log = log;
    this.gaugings = gaugings;
    this.parts = parts;
    this.interlocks = interlocks;
  }

  void equip(List<CompensatedTool> compensated, OffsetGuard limits) {
    tools = compensated.stream().collect(Collectors.toMap(CompensatedTool::number, tool -> tool));
    guard = limits;
  }

  CompensatedTool tool(Bore bore) {
    return Objects.requireNonNull(tools.get(bore.tool()));
  }

  /** The tool, if this request begins a bore. */
  Optional<CompensatedTool> opens(MailboxRequest request) {
    return Optional.ofNullable(tools.get(request.tool()))
        .filter(tool -> request.pass() == 1 && wellFormed(request))
        .filter(
            tool ->
                request.passes() > 1
                    || tool.settings().mode() == CompensationSettings.Mode.SINGLE_PASS);
  }

  private static boolean wellFormed(MailboxRequest r) {
    return (r.passes() == 1 || r.passes() == 3)
        && r.pass() >= 0
        && r.pass() <= r.passes()
        && DoubleStream.of(r.start().mm(), r.target().mm(), r.feedMmRev())
            .allMatch(value -> value > 0 && value < LARGEST_MM)
        && (r.span() == null || (r.span().lengthMm() > 0 && r.span().lengthMm() < LARGEST_MM));
  }

  /** May be asked again while it answers that it is waiting. */
  Decision decide(MailboxRequest request, Moment moment) {
    Bore bore = log.working().orElse(null);
    if (request.pass() == MailboxRequest.FINISHED) {
      return finish(request, bore, moment);
    }
    if (!wellFormed(request)) {
      return new Decision.Refused(
          "The request makes no sense: it needs 1 or 3 passes, and positive diameters and feed. Check the NC program.");
    }
    if (bore == null) {
      return withoutBore(request, moment);
    }
    return bore.lastPass()
        .flatMap(previous -> afterPass(bore, previous, request, moment))
        .or(() -> notReady(request, moment))
        .orElseGet(() -> plan(log.working().orElseThrow(), request));
  }

  private Decision withoutBore(MailboxRequest request, Moment moment) {
    if (request.passes() == 1) {
      return notReady(request, moment)
          .orElse(
              Decision.Granted.zero(request, "The pass is watched, not compensated.", List.of()));
    }
    return new Decision.Refused(
        tools.containsKey(request.tool())
            ? "The passes before this one were not seen. Start the bore again from its present diameter."
            : "Tool %d has no [tool.compensation] in the machine file.".formatted(request.tool()));
  }

  private Optional<Decision> notReady(MailboxRequest request, Moment moment) {
    if (moment.activeTool() != request.tool()) {
      return waiting(
          "The request is for tool %d, but tool %d is active."
              .formatted(request.tool(), moment.activeTool()));
    }
    return interlocks
        .obstacle()
        .flatMap(RequestRules::waiting)
        .or(
            () ->
                moment.cutting()
                    ? waiting("The tool is still under load. Retract before asking.")
                    : Optional.empty());
  }

  private Optional<Decision> afterPass(
      Bore bore, Pass pass, MailboxRequest request, Moment moment) {
    PassCut cut = pass.cut();
    if (cut != null && !cut.defects().isEmpty()) {
      return refusal(
          "The last pass cannot be trusted: "
              + String.join(", ", cut.defects())
              + ". See the alarm, then start the bore again.");
    }
    return unmeasured(pass, moment)
        .or(
            () ->
                probe(bore, pass, request)
                    .filter(probed -> !probed.done())
                    .flatMap(probed -> refusal(probed.message())))
        .or(() -> unknownDiameter(log.working().orElseThrow(), pass));
  }

  private Optional<Decision> unknownDiameter(Bore bore, Pass pass) {
    CompensationSettings settings = tool(bore).settings();
    Assessment.PassResult result = log.ledger().assessment(bore).of(pass.number());
    List<Reading> readings = bore.readingsOf(pass.number());
    // After a first pass there is stock to spare, so the probe gets a second chance to agree.
    boolean secondChance = pass.number() == 1 && readings.stream().allMatch(Reading::probed);
    String reason;
    if (result.doubted() && !secondChance) {
      reason =
          "The reading of the last pass is %+.0f µm from the estimate, and nobody has confirmed or corrected it."
              .formatted(result.surpriseUm());
    } else if (settings.mode() == CompensationSettings.Mode.GAUGED && readings.isEmpty()) {
      reason = "No gauged diameter was given for the last pass.";
    } else {
      return result.leftMm() == null
          ? refusal(
              "The sensor does not measure each force that bends the bar. Gauge each pass, with mode = \"gauged\".")
          : Optional.empty();
    }
    return Optional.of(
        new Decision.WaitingForGauge(reason, bore.number(), pass.number(), settings.gaugeWaitS()));
  }

  private static Optional<Decision> unmeasured(Pass pass, Moment moment) {
    if (moment.cutting() || pass.cut() == null) {
      return waiting(
          "No whole cut was seen in the last pass. Check the part, the edge and the sensor.");
    }
    return pass.appliedUm() != null
        ? Optional.empty()
        : waiting("The NC program did not acknowledge the last offset.");
  }

  /** A request's reading is entered once, however often the request is looked at. */
  private Optional<Outcome> probe(Bore bore, Pass pass, MailboxRequest request) {
    return Optional.ofNullable(request.gauged())
        .filter(
            given ->
                bore.readings().stream()
                    .noneMatch(reading -> reading.probed() && reading.pass() == pass.number()))
        .map(given -> gaugings.probed(bore, given));
  }

  Planner planner(Bore bore, MailboxRequest request) {
    CutConditions conditions =
        interlocks.conditions(new Compensator.Announced(request.tool(), 0, request.feedMmRev()));
    return new Planner(log.ledger(), bore, tool(bore), request, conditions);
  }

  private Decision plan(Bore bore, MailboxRequest request) {
    Planner planner = planner(bore, request);
    Decision decision = planner.decide(guard);
    if (!(decision instanceof Decision.Granted granted)) {
      return decision;
    }
    DiameterOffset offset = granted.offset();
    log.put(
        bore.with(
            new Pass(
                request.pass(),
                request.nominal().mm(),
                offset.um(),
                planner.depthMm(offset),
                false,
                null,
                null,
                granted.form())));
    Optional<String> undeclared =
        parts.undeclaredWarning(bore).filter(warning -> request.pass() == 1);
    return new Decision.Granted(
        offset,
        granted.reason(),
        Stream.concat(granted.warnings().stream(), undeclared.stream()).toList(),
        granted.form());
  }

  private Decision finish(MailboxRequest request, @Nullable Bore bore, Moment moment) {
    Pass pass = bore == null ? null : bore.lastPass().orElse(null);
    if (bore == null || pass == null) {
      return Decision.Granted.zero(request, "No bore was in work.", List.of());
    }
    Optional<Decision> unmeasured = unmeasured(pass, moment);
    if (unmeasured.isPresent()) {
      return unmeasured.get();
    }
    Optional<Outcome> refused = probe(bore, pass, request).filter(probed -> !probed.done());
    log.finish();
    return Decision.Granted.zero(
        request, "The bore is finished.", refused.map(Outcome::message).stream().toList());
  }

  private static Optional<Decision> refusal(String reason) {
    return Optional.of(new Decision.Refused(reason));
  }

  private static Optional<Decision> waiting(String reason) {
    return Optional.of(new Decision.Waiting(reason));
  }
}
