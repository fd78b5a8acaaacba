package io.lathewatch.mechanics.model;

import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.Limits;
import io.lathewatch.mechanics.geometry.Chip;
import io.lathewatch.mechanics.geometry.Tool;
import java.util.Locale;
import java.util.Optional;

/**
 * Cutting with a rounded edge: Storch and Zawada-Tomkiewicz, Int. J. Adv. Manuf. Technol. 60, 2012.
 * The angle ψ runs round the edge from its lowest point.
 *
 * @param cuttingSlope Ac, the rise of the cutting force with chip thickness
 * @param feedSlope Af, the same for the feed force, in the same unit
 */
public record EdgeRounding(double edgeRadiusMm, double cuttingSlope, double feedSlope) {
  /** Takes the slopes from a model, around a cut that it knows well. */
  public static EdgeRounding of(Tool tool, ForceModel model, double apMm, double feedMm) {
    Forces thick = model.forces(apMm, feedMm);
    Forces thin = model.forces(apMm, Math.max(Limits.MIN_CUT_MM, 0.7 * feedMm));
    return new EdgeRounding(
        tool.edgeRadiusUm() / 1000,
        Math.max(0, thick.fcN() - thin.fcN()),
        Math.hypot(thick.ffN(), thick.fpN()) - Math.hypot(thin.ffN(), thin.fpN()));
  }

  /** ΔFT for a layer of unit thickness, eq. 4. */
  public double unitTangential(double psiRad) {
    return cuttingSlope * Math.cos(psiRad) - feedSlope * Math.sin(psiRad);
  }

  /** ΔFN for a layer of unit thickness, eq. 5. */
  public double unitNormal(double psiRad) {
    return cuttingSlope * Math.sin(psiRad) + feedSlope * Math.cos(psiRad);
  }

  /** Where the metal parts into chip and surface, eq. 6; no higher than the top of the rounding. */
  public double criticalAngleRad() {
    return Math.atan2(cuttingSlope, Math.max(0, feedSlope));
  }

  /** Eq. 7. */
  public double minChipThicknessMm() {
    return edgeRadiusMm * (1 - Math.cos(criticalAngleRad()));
  }

  /** The layer between ΔFT = ΔFN and ΔFT = 0, which may go either way. */
  public double unstableLayerMm() {
    double critical = criticalAngleRad();
    return edgeRadiusMm * (Math.cos(Math.max(0, critical - Math.PI / 4)) - Math.cos(critical));
  }

  public Optional<String> ploughingWarning(Chip chip) {
    double thickestMm = chip.greatestThicknessMm();
    return thickestMm >= minChipThicknessMm()
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "The chip is at most %.1f µm thick, under the %.1f µm that an edge rounded to %.0f µm needs, so the tool will plough rather than cut. Raise the feed or the depth.",
                thickestMm * 1000,
                minChipThicknessMm() * 1000,
                edgeRadiusMm * 1000));
  }
}
