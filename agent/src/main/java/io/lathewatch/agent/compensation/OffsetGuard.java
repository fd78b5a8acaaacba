package io.lathewatch.agent.compensation;

import io.lathewatch.agent.event.FormTable;
import io.lathewatch.drivers.cnc.DiameterOffset;
import org.jspecify.annotations.Nullable;

/**
 * The limits on an offset, all on diameter. An offset beyond them is refused, never clipped.
 *
 * @param maxStepUm from the offset of the pass before; for a single pass, from the last bore's
 * @param deadbandUm an offset this close to that of the same pass in the last bore stays as it was
 * @param form null where the form is not corrected
 */
public record OffsetGuard(
    double maxStepUm, double maxTotalUm, double deadbandUm, @Nullable FormLimits form) {
  /** For where the agent may never write. */
  public static final OffsetGuard CLOSED = new OffsetGuard(0, 0, 0, null);

  /** On what a form table adds to the offset, and on how fast that changes along Z. */
  public record FormLimits(double maxUm, double maxSlopeUmPerMm) {}

  Decision check(Decision.Granted wanted, DiameterOffset before, @Nullable DiameterOffset usual) {
    Decision.Granted settled = settle(wanted, usual);
    double offsetUm = settled.offset().um();
    if (!(Math.abs(offsetUm) <= maxTotalUm)) {
      return refusal("The offset", offsetUm, "max_total_um", maxTotalUm);
    }
    if (Math.abs(offsetUm - before.um()) > maxStepUm) {
      return refusal("The offset's step", offsetUm - before.um(), "max_step_um", maxStepUm);
    }
    return settled.form() == null || form == null
        ? settled
        : checkForm(settled, settled.form(), form);
  }

  private Decision checkForm(Decision.Granted wanted, FormTable table, FormLimits limits) {
    if (!(table.largestUm() <= limits.maxUm())) {
      return refusal("The form's correction", table.largestUm(), "max_form_um", limits.maxUm());
    }
    if (!(table.steepestUmPerMm() <= limits.maxSlopeUmPerMm())) {
      return refusal(
          "The form's slope",
          table.steepestUmPerMm(),
          "max_slope_um_per_mm",
          limits.maxSlopeUmPerMm());
    }
    return table.offsetsUm().stream()
        .map(um -> um + wanted.offset().um())
        .filter(totalUm -> Math.abs(totalUm) > maxTotalUm)
        .findFirst()
        .map(totalUm -> refusal("The offset with its form", totalUm, "max_total_um", maxTotalUm))
        .orElse(wanted);
  }

  private Decision.Granted settle(Decision.Granted wanted, @Nullable DiameterOffset usual) {
    if (usual == null || !(Math.abs(wanted.offset().um() - usual.um()) < deadbandUm)) {
      return wanted;
    }
    String reason = wanted.reason() + " Within the deadband, so the same as in the last bore.";
    return new Decision.Granted(usual, reason, wanted.warnings(), wanted.form());
  }

  private static Decision refusal(String what, double valueUm, String key, double limitUm) {
    return new Decision.Refused(
        "%s of %+.1f %s on diameter is beyond %s = %.1f. Check the bar, the edge and the start diameter."
            .formatted(what, valueUm, key.endsWith("_per_mm") ? "µm/mm" : "µm", key, limitUm));
  }
}
