package io.lathewatch.agent.compensation;

import io.lathewatch.drivers.cnc.Diameter;
import io.lathewatch.drivers.cnc.DiameterOffset;
import io.lathewatch.drivers.cnc.MailboxRequest;
import io.lathewatch.mechanics.ForcePredictor;
import io.lathewatch.mechanics.Forces;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Works out the offset for one request of a bore, or why there can be none. */
final class Planner {
  /** A measured Fc further than this factor from the model is not the cut that was asked about. */
  private static final double PLAUSIBLE_FACTOR = 3;

  private final SizeModel size;
  private final CompensationSettings settings;
  private final MailboxRequest request;
  private final @Nullable Pass previous;
  private final double vbUm;

  /** The previous pass must be usable; it is null for the first. */
  Planner(SizeModel size, MailboxRequest request, @Nullable Pass previous, double vbUm) {
    this.size = size;
    this.request = request;
    this.previous = previous;
    this.vbUm = vbUm;
    settings = size.settings();
  }

  Decision decide(OffsetGuard guard) {
    Optional<String> objection = previous == null ? firstPassObjection() : objectionTo(previous);
    if (objection.isPresent()) {
      return new Decision.Refused(objection.get());
    }
    DiameterOffset offset = programmed().minus(request.nominal());
    double apMm = depthMm(offset);
    if (apMm < settings.minDepthMm()) {
      return new Decision.Refused(
          ("Too little stock: %s from %.3f to %.3f mm, pass %d would cut %.3f mm deep, and"
                  + " min_depth_mm is %.3f. Check the diameters, or leave more stock.")
              .formatted(
                  settings.side(),
                  before().mm(),
                  request.target().mm(),
                  request.pass(),
                  apMm,
                  settings.minDepthMm()));
    }
    Decision.Granted wanted = new Decision.Granted(offset, reason(), warnings(apMm));
    return guard.check(wanted, offsetBefore(), size.usualOffset(request));
  }

  /** The depth that the pass will really cut with this offset. */
  double depthMm(DiameterOffset offset) {
    double programmedMm = settings.side().depthMm(before(), request.nominal().plus(offset));
    return programmedMm <= 0
        ? programmedMm
        : size.realDepthMm(programmedMm, request.feedMmRev(), vbUm);
  }

  private Diameter programmed() {
    if (previous != null) {
      return request.pass() == 2
          ? ThreePass.second(request.target(), previous.programmed(), previous.result())
          : ThreePass.third(request.target(), previous.programmed(), previous.result())
              .plus(size.beyondSecond(previous, request.target()));
    }
    if (request.passes() == 1) {
      double apMm = settings.side().depthMm(request.start(), request.target());
      return request.target().plus(size.allowance(apMm, request.feedMmRev(), vbUm));
    }
    return request.nominal();
  }

  private Diameter before() {
    return previous == null ? request.start() : previous.result();
  }

  private DiameterOffset offsetBefore() {
    if (previous != null) {
      return previous.offset();
    }
    return request.passes() == 1 ? size.lastFinishingOffset() : DiameterOffset.ZERO;
  }

  private Optional<String> firstPassObjection() {
    if (settings.side().depthMm(request.start(), request.target()) <= 0) {
      return Optional.of(
          "There is no stock for %s from %.3f to %.3f mm. Check the diameters and the tool's cut."
              .formatted(settings.side(), request.start().mm(), request.target().mm()));
    }
    return request.passes() == 1 && !size.taught()
        ? Optional.of(
            "The bar's compliance is not known yet. Cut one bore in three passes and gauge it.")
        : Optional.empty();
  }

  private Optional<String> objectionTo(Pass pass) {
    ForcePredictor model = size.tool().model();
    if (pass.isGauged()) {
      return Optional.empty();
    }
    Forces force = pass.force();
    Forces expected =
        model == null ? null : model.predict(pass.apMm(), request.feedMmRev()).forces();
    if (force.fcN() <= 0 || (force.fpN() < 0 && (expected == null || expected.fpN() > 0))) {
      return Optional.of(
          "The last pass measured Fc %.0f N and Fp %.0f N, and both should be positive. Check the sensor's axes and signs."
              .formatted(force.fcN(), force.fpN()));
    }
    if (expected != null
        && Math.abs(Math.log(force.fcN() / expected.fcN())) > Math.log(PLAUSIBLE_FACTOR)) {
      return Optional.of(
          "The last pass measured Fc %.0f N where %.0f N was expected. Check the start diameter and the sensor's scale."
              .formatted(force.fcN(), expected.fcN()));
    }
    return Optional.empty();
  }

  private String reason() {
    if (previous == null) {
      return request.passes() == 1
          ? "Predicted from the force model."
          : "The first pass is cut as programmed.";
    }
    return "Pass %d left %.4f mm, %s."
        .formatted(
            previous.request().pass(),
            previous.result().mm(),
            previous.isGauged()
                ? "as gauged"
                : "by its Fp of %.1f N".formatted(previous.force().fpN()));
  }

  private List<String> warnings(double apMm) {
    List<String> warnings = new ArrayList<>();
    size.tool().ploughing().warning(apMm, request.feedMmRev()).ifPresent(warnings::add);
    if (request.pass() == 3 && !size.taught()) {
      warnings.add(
          "This tool has never been gauged, so its setting and compliance are as configured. Gauge this part.");
    }
    return warnings;
  }
}
