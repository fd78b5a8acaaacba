package io.lathewatch.mechanics.model;

import io.lathewatch.mechanics.EngagedEdge;
import io.lathewatch.mechanics.Limits;
import io.lathewatch.mechanics.geometry.Profile;
import io.lathewatch.mechanics.geometry.Tool;

/** The rectangle of area ap·f that a power law puts in the chip's place. */
public record EquivalentChip(double widthMm, double thicknessMm) {
  /** Kienzle's b and h. A tool with no entering angle has the chord of its engaged edge for b. */
  public static EquivalentChip kienzle(Tool tool, double apMm, double feedMm) {
    Limits.cut(apMm, feedMm);
    if (tool.profile() instanceof Profile.Nosed nosed) {
      return of(apMm / Math.sin(Math.toRadians(nosed.enteringAngleDeg())), apMm, feedMm);
    }
    EngagedEdge edge = tool.chip(apMm, feedMm).engagedEdge();
    return of(Math.hypot(edge.feedShareMm(), edge.passiveShareMm()), apMm, feedMm);
  }

  /**
   * leff and heq of Horváth and Lukács, eq. 7 and 9. Their leff does not tend to zero with the
   * depth, so below half the height of the nose arc it fades into the true engaged length.
   */
  public static EquivalentChip fineTurning(Tool tool, double apMm, double feedMm) {
    Limits.cut(apMm, feedMm);
    if (!(tool.profile() instanceof Profile.Nosed nosed)) {
      return of(engagedMm(tool, apMm, feedMm), apMm, feedMm);
    }
    double radius = nosed.noseRadiusMm();
    double entering = Math.toRadians(nosed.enteringAngleDeg());
    double noseHeight = nosed.noseHeightMm();
    double lowestMm = Math.max(apMm, noseHeight / 2);
    double published =
        (lowestMm - noseHeight) / Math.sin(entering)
            + radius * (entering + Math.asin(Math.min(1, feedMm / (2 * radius))));
    if (apMm == lowestMm) {
      return of(published, apMm, feedMm);
    }
    double excess = published / engagedMm(tool, lowestMm, feedMm) - 1;
    return of(engagedMm(tool, apMm, feedMm) * (1 + excess * apMm / lowestMm), apMm, feedMm);
  }

  private static double engagedMm(Tool tool, double apMm, double feedMm) {
    return tool.chip(apMm, feedMm).engagedEdge().lengthMm();
  }

  private static EquivalentChip of(double widthMm, double apMm, double feedMm) {
    return new EquivalentChip(widthMm, apMm * feedMm / widthMm);
  }
}
