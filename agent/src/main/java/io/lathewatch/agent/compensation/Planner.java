package io.lathewatch.agent.compensation;

import io.lathewatch.agent.compensation.bore.Along;
import io.lathewatch.agent.compensation.bore.Bore;
import io.lathewatch.agent.compensation.bore.Pass;
import io.lathewatch.agent.compensation.bore.PassCut;
import io.lathewatch.agent.compensation.bore.SharpCut;
import io.lathewatch.agent.compensation.bore.Stock;
import io.lathewatch.agent.compensation.filter.Assessment;
import io.lathewatch.agent.compensation.filter.Forecast;
import io.lathewatch.agent.compensation.ledger.Ledger;
import io.lathewatch.agent.event.FormTable;
import io.lathewatch.agent.wear.cut.CutConditions;
import io.lathewatch.drivers.cnc.Diameter;
import io.lathewatch.drivers.cnc.DiameterOffset;
import io.lathewatch.drivers.cnc.MailboxRequest;
import io.lathewatch.drivers.cnc.PassSpan;
import io.lathewatch.mechanics.ForcePredictor;
import io.lathewatch.mechanics.Forces;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out the offset for one request of a bore, or why there can be none. */
final class Planner {

  private final Ledger ledger;
  private final Bore bore;
  private final CompensatedTool tool;
  private final CompensationSettings settings;
  private final MailboxRequest request;
  private final @Nullable Pass previous;
  private final @Nullable PassCut lastCut;
  private final @Nullable ForcePredictor model;
  private final Forecast forecast;
  private final Diameter target;
  private final double feedMm;
  private final @Nullable FormTable flat;

  /** The passes before the request's must each have left a known diameter. */
  Planner(
      Ledger ledger,
      Bore bore,
      CompensatedTool tool,
      MailboxRequest request,
      CutConditions conditions) {
    this.ledger = ledger;
    this.bore = bore;
    this.tool = tool;
    this.request = request;
    settings = tool.settings();
    previous = request.pass() == 1 ? null : bore.passes().get(request.pass() - 2);
    lastCut = previous == null ? null : previous.trusted(bore.tooling()).orElse(null);
    Stock stock =
        lastCut == null
            ? new Stock(conditions.material(), bore.opening().program())
            : lastCut.stock();
    model = tool.model(stock.material(), conditions.speedMMin());
    forecast = ledger.filter().forecast(bore, stock);
    target = new Diameter(bore.feature().targetMm());
    feedMm = Objects.requireNonNullElse(conditions.feedMm(), request.feedMmRev());
    flat = request.span() == null ? null : FormTable.flat(request.span());
  }

  Decision decide(OffsetGuard guard) {
    Optional<String> objection = previous == null ? firstPassObjection() : objectionTo(previous);
    if (objection.isPresent()) {
      return new Decision.Refused(objection.get());
    }
    boolean formed = flat != null && guard.form() != null && request.pass() == request.passes();
    if (formed && previous != null && along(previous.number()).isEmpty()) {
      return new Decision.Refused(
          "The force of the last pass cannot be placed along Z. The program must give the same span in each pass and set its section there, and the control must give the feed.");
    }
    DiameterOffset offset = programmed(null).minus(request.nominal());
    double apMm = depthMm(offset);
    if (apMm < settings.minDepthMm()) {
      return new Decision.Refused(
          ("Too little stock: %s from %.3f to %.3f mm, pass %d would cut %.3f mm deep, and"
                  + " min_depth_mm is %.3f. Check the diameters, or leave more stock.")
              .formatted(
                  settings.side(),
                  before(request.pass()).mm(),
                  target.mm(),
                  request.pass(),
                  apMm,
                  settings.minDepthMm()));
    }
    FormTable form = flat != null && formed ? form(flat.span()) : flat;
    Decision.Granted wanted = new Decision.Granted(offset, reason(), warnings(apMm), form);
    return guard.check(wanted, offsetBefore(), usualOffset());
  }

  /** The depth that the pass will really cut with this offset. */
  double depthMm(DiameterOffset offset) {
    double programmedMm =
        settings.side().depthMm(before(request.pass()), request.nominal().plus(offset));
    double depthMm = programmedMm;
    for (int step = 0; step < 12 && depthMm > 0; step++) {
      depthMm = (depthMm + programmedMm - shortfallUm(depthMm, null) / 2000) / 2;
    }
    return depthMm;
  }

  /** A point in air carries on the line of the cut's nearer end, for up to one move. */
  private FormTable form(PassSpan span) {
    List<Assessment.SizeAt> cut = previous == null ? List.of() : along(previous.number());
    double moveMm = span.lengthMm() / (PassSpan.POINTS - 1);
    Diameter middle = programmed(null);
    return new FormTable(
        span.startZMm(),
        span.endZMm(),
        IntStream.range(0, PassSpan.POINTS)
            .mapToDouble(span::zMm)
            .map(zMm -> cut.isEmpty() ? zMm : Along.within(cut, zMm, moveMm))
            .mapToObj(zMm -> programmed(zMm).minus(middle).um())
            .toList());
  }

  /** At one place along Z; for null, halfway. */
  private Diameter programmed(@Nullable Double zMm) {
    if (previous == null) {
      double apMm = settings.side().depthMm(request.start(), target);
      return request.passes() == 1
          ? target.plus(onDiameter(shortfallUm(apMm, zMm)))
          : request.nominal();
    }
    Diameter programmed = new Diameter(previous.programmedMm());
    return request.pass() == 2
        ? ThreePass.second(target, programmed, before(2))
        : ThreePass.third(target, programmed, before(3, zMm)).plus(onDiameter(beyondSecondUm(zMm)));
  }

  /**
   * How much further the third pass will fall short than the second. The method takes that as zero,
   * but the third is a little deeper, its edge a little more worn, and its feed may be another.
   */
  private double beyondSecondUm(@Nullable Double zMm) {
    if (lastCut == null) {
      return 0;
    }
    double secondMm = settings.side().depthMm(before(2, zMm), before(3, zMm));
    SharpCut second = SharpCut.of(model, secondMm, lastCut.sharp().feedMm());
    return shortfallUm(settings.side().depthMm(before(3, zMm), target), zMm)
        - forecast.shortfallUm(second, -lastCut.seconds() / 2, flat, place(zMm));
  }

  private double shortfallUm(double apMm, @Nullable Double zMm) {
    PassCut like =
        lastCut != null
            ? lastCut
            : lastOf(b -> b.opening().wall().equals(bore.opening().wall()))
                .map(Pass::cut)
                .orElse(null);
    double seconds = like == null ? 0 : like.seconds() * like.sharp().feedMm() / feedMm;
    return forecast.shortfallUm(SharpCut.of(model, apMm, feedMm), seconds / 2, flat, place(zMm));
  }

  private @Nullable Double place(@Nullable Double zMm) {
    if (zMm != null || flat == null) {
      return zMm;
    }
    return previous == null ? Double.valueOf(flat.middleZMm()) : previous.middleZMm();
  }

  private List<Assessment.SizeAt> along(int pass) {
    return ledger.assessment(bore).of(pass).along();
  }

  private Diameter before(int pass, @Nullable Double zMm) {
    return zMm == null || along(pass - 1).isEmpty()
        ? before(pass)
        : new Diameter(Along.at(along(pass - 1), zMm, Assessment.SizeAt::diameterMm));
  }

  private DiameterOffset onDiameter(double intoTheWorkUm) {
    return DiameterOffset.ofUm(settings.side().sign() * intoTheWorkUm);
  }

  private Diameter before(int pass) {
    return pass == 1
        ? request.start()
        : new Diameter(Objects.requireNonNull(ledger.assessment(bore).of(pass - 1).leftMm()));
  }

  /** A single pass steps from the feature's last bore, or else from the tool's. */
  private DiameterOffset offsetBefore() {
    Optional<Pass> from =
        request.passes() > 1
            ? Optional.ofNullable(previous)
            : lastOf(b -> b.opening().wall().equals(bore.opening().wall()))
                .or(() -> lastOf(b -> b.tool() == bore.tool()));
    return DiameterOffset.ofUm(from.map(Pass::offsetUm).orElse(0.0));
  }

  /** The feature's last offset for this pass, if that bore had as many passes. */
  private @Nullable DiameterOffset usualOffset() {
    return lastFinished(b -> b.opening().wall().equals(bore.opening().wall()))
        .filter(last -> last.passes().size() == request.passes())
        .map(last -> DiameterOffset.ofUm(last.passes().get(request.pass() - 1).offsetUm()))
        .orElse(null);
  }

  private Optional<Pass> lastOf(Predicate<Bore> which) {
    return lastFinished(which).flatMap(Bore::lastPass);
  }

  private Optional<Bore> lastFinished(Predicate<Bore> which) {
    return ledger.bores().descendingMap().values().stream()
        .filter(Bore::finished)
        .filter(which)
        .findFirst();
  }

  private Optional<String> firstPassObjection() {
    if (settings.side().depthMm(request.start(), target) <= 0) {
      return Optional.of(
          "There is no stock for %s from %.3f to %.3f mm. Check the diameters and the tool's cut."
              .formatted(settings.side(), request.start().mm(), target.mm()));
    }
    return request.passes() == 1 && !ledger.filter().taught(tool.number())
        ? Optional.of(
            "The bar's compliance is not known yet. Cut one bore in three passes and gauge it.")
        : Optional.empty();
  }

  private Optional<String> objectionTo(Pass pass) {
    if (lastCut == null || believed(pass)) {
      return Optional.empty();
    }
    Forces force = lastCut.force();
    Forces expected = lastCut.sharp().calibrated() ? lastCut.sharp().forces() : null;
    if (force.fcN() <= 0 || (force.fpN() < 0 && (expected == null || expected.fpN() > 0))) {
      return Optional.of(
          "The last pass measured Fc %.0f N and Fp %.0f N, and both should be positive. Check the sensor's axes and signs."
              .formatted(force.fcN(), force.fpN()));
    }
    if (expected != null && !lastCut.plausible()) {
      return Optional.of(
          "The last pass measured Fc %.0f N where %.0f N was expected. Check the start diameter and the sensor's scale."
              .formatted(force.fcN(), expected.fcN()));
    }
    return Optional.empty();
  }

  private boolean believed(Pass pass) {
    return bore.gaugedMm(pass.number()).isPresent()
        && !ledger.assessment(bore).of(pass.number()).doubted();
  }

  private String reason() {
    if (previous == null) {
      return request.passes() == 1
          ? "Predicted from the force model."
          : "The first pass is cut as programmed.";
    }
    return "Pass %d left %.4f mm, %s."
        .formatted(
            previous.number(),
            before(request.pass()).mm(),
            believed(previous) || lastCut == null
                ? "as gauged"
                : "by its Fp of %.1f N".formatted(lastCut.force().fpN()));
  }

  private List<String> warnings(double apMm) {
    List<String> warnings = new ArrayList<>();
    tool.ploughing().warning(apMm, feedMm).ifPresent(warnings::add);
    if (request.pass() == 3 && !ledger.filter().taught(tool.number())) {
      warnings.add(
          "This tool has never been gauged, so its setting and compliance are as configured. Gauge this part.");
    }
    return warnings;
  }
}
