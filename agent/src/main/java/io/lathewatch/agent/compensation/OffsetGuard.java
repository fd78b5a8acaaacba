package io.lathewatch.agent.compensation;

import io.lathewatch.drivers.cnc.DiameterOffset;
import org.jspecify.annotations.Nullable;

/**
 * The limits on an offset, all on diameter. An offset beyond them is refused, never clipped.
 *
 * @param maxStepUm from the offset of the pass before; for a single pass, from the last bore's
 * @param deadbandUm an offset this close to that of the same pass in the last bore stays as it was
 */
public record OffsetGuard(double maxStepUm, double maxTotalUm, double deadbandUm) {

  Decision check(Decision.Granted wanted, DiameterOffset before, @Nullable DiameterOffset usual) {
    Decision.Granted settled = settle(wanted, usual);
    double offsetUm = settled.offset().um();
    if (!(Math.abs(offsetUm) <= maxTotalUm)) {
      return refusal("The offset", offsetUm, "max_total_um", maxTotalUm);
    }
    if (Math.abs(offsetUm - before.um()) > maxStepUm) {
      return refusal("The offset's step", offsetUm - before.um(), "max_step_um", maxStepUm);
    }
    return settled;
  }

  private Decision.Granted settle(Decision.Granted wanted, @Nullable DiameterOffset usual) {
    if (usual == null || !(Math.abs(wanted.offset().um() - usual.um()) < deadbandUm)) {
      return wanted;
    }
    String reason = wanted.reason() + " Within the deadband, so the same as in the last bore.";
    return new Decision.Granted(usual, reason, wanted.warnings());
  }

  private static Decision refusal(String what, double valueUm, String key, double limitUm) {
    return new Decision.Refused(
        "%s of %+.1f µm on diameter is beyond %s = %.1f. Check the bar, the edge and the start diameter."
            .formatted(what, valueUm, key, limitUm));
  }
}
