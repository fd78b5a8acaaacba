package io.lathewatch.mechanics.model;

import io.lathewatch.mechanics.Forces;

/**
 * Turns the friction force: its angle to the feed is multiplied by Km ("Cutting forces in turning
 * operations", NTNU, eq. 30 and 32). Km is one line in the engaged length, since the two lines of
 * eq. 31 would make the force jump at the nose radius.
 */
public record LeadAngleFactor(double km, double kmPerMm) {
  public static final double LARGEST = 100;

  static LeadAngleFactor read(Coefficients given) {
    return new LeadAngleFactor(
        given.optional("km", -LARGEST, LARGEST, 1),
        given.optional("km_per_mm", -LARGEST, LARGEST, 0));
  }

  public Forces turned(Forces forces, double engagedMm) {
    double friction = Math.hypot(forces.ffN(), forces.fpN());
    double angle = (km + kmPerMm * engagedMm) * Math.atan2(forces.fpN(), forces.ffN());
    return new Forces(forces.fcN(), friction * Math.cos(angle), friction * Math.sin(angle));
  }

  ChipModel around(ChipModel model) {
    return km == 1 && kmPerMm == 0
        ? model
        : chip -> turned(model.forces(chip), chip.engagedEdge().lengthMm());
  }
}
