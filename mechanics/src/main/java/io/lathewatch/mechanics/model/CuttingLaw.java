package io.lathewatch.mechanics.model;

import java.util.function.DoubleSupplier;

/**
 * What a material demands along the chip's flow (u) and normal to the rake face (v).
 *
 * @param kue edge force along the flow, N/mm
 * @param kve edge force normal to the face, N/mm
 */
record CuttingLaw(Shearing shearing, double kue, double kve) {
  /** The laws rise without bound towards zero thickness, where there is no area to speak of. */
  private static final double THINNEST_MM = 1e-4;

  /** Kuc and Kvc, N/mm². */
  record Pressures(double kuc, double kvc) {}

  interface Shearing {
    /** The thickness is dear to find, so a law asks for it only if it needs it. */
    Pressures at(DoubleSupplier thicknessMm, double rakeRad, double inclinationRad);
  }

  static CuttingLaw read(Coefficients given) {
    Shearing shearing = given.has("tau_s") ? OrthogonalData.read(given) : powerLaw(given);
    return new CuttingLaw(shearing, given.term("kue"), given.term("kve"));
  }

  static double thickness(DoubleSupplier thicknessMm) {
    return Math.max(THINNEST_MM, thicknessMm.getAsDouble());
  }

  private static Shearing powerLaw(Coefficients given) {
    Pressures atOneMm = new Pressures(given.required("kuc"), given.positive("kvc"));
    double uExponent = given.optional("kuc_exp", -1, 1, 0);
    double vExponent = given.optional("kvc_exp", -1, 1, 0);
    if (uExponent == 0 && vExponent == 0) {
      return (thicknessMm, rakeRad, inclinationRad) -> atOneMm;
    }
    return (thicknessMm, rakeRad, inclinationRad) -> {
      double h = thickness(thicknessMm);
      return new Pressures(
          atOneMm.kuc() * Math.pow(h, uExponent), atOneMm.kvc() * Math.pow(h, vExponent));
    };
  }
}
