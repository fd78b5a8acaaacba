package io.lathewatch.mechanics.model;

import java.util.function.DoubleSupplier;

/**
 * The orthogonal-to-oblique transformation (Hajdu et al., eq. 5 and 20). The friction angle and the
 * constants of the chip ratio rc = C0·h^C1 are each linear in the rake angle.
 */
record OrthogonalData(double shearStressMpa, Line frictionRad, Line c0, Line c1)
    implements CuttingLaw.Shearing {

  record Line(double atZero, double perRad) {
    double at(double rakeRad) {
      return atZero + perRad * rakeRad;
    }
  }

  static OrthogonalData read(Coefficients given) {
    return new OrthogonalData(
        given.required("tau_s", 1, 10_000),
        line(given, "beta", 0, 1.2),
        line(given, "c0", 0.01, 5),
        line(given, "c1", 0, 1));
  }

  private static Line line(Coefficients given, String name, double least, double most) {
    return new Line(given.required(name, least, most), given.optional(name + "_rake", -2, 2, 0));
  }

  double shearAngleRad(double thicknessMm, double rakeRad) {
    double ratio = Math.max(1e-3, c0.at(rakeRad) * Math.pow(thicknessMm, c1.at(rakeRad)));
    return Math.atan2(ratio * Math.cos(rakeRad), 1 - ratio * Math.sin(rakeRad));
  }

  @Override
  public CuttingLaw.Pressures at(
      DoubleSupplier thicknessMm, double rakeRad, double inclinationRad) {
    double shear = shearAngleRad(CuttingLaw.thickness(thicknessMm), rakeRad);
    double friction = frictionRad.at(rakeRad);
    double normalFriction = Math.atan(Math.tan(friction) * Math.cos(inclinationRad));
    double sideways = Math.tan(inclinationRad) * Math.sin(normalFriction);
    // Eq. 5 has a pole where the resultant stands normal to the shear plane. No real cut is near.
    double inShearPlane = Math.max(0.1, Math.cos(shear + normalFriction - rakeRad));
    double resultant =
        shearStressMpa
            * Math.hypot(1, sideways)
            / (Math.cos(inclinationRad) * Math.sin(shear) * Math.hypot(inShearPlane, sideways));
    return new CuttingLaw.Pressures(resultant * Math.sin(friction), resultant * Math.cos(friction));
  }
}
