package io.lathewatch.mechanics.deflection;

import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.Limits;
import io.lathewatch.mechanics.MechanicsException;
import io.lathewatch.mechanics.model.ForceModel;

/**
 * The cut that a yielding tool really takes.
 *
 * @param apMm the programmed depth less the deflection
 * @param deflectionMm on the radius, positive away from the work
 */
public record DeflectedCut(double apMm, double deflectionMm, Forces forces, int iterations) {
  private static final double TOLERANCE_MM = 1e-8;
  private static final double PROBE_MM = 1e-5;
  private static final int MAX_ITERATIONS = 80;

  /**
   * Solves Δr = C·F(ap − Δr) by Newton's method (Hajdu et al., eq. 22). A step that leaves the
   * bracket around the root is replaced by halving it.
   */
  public static DeflectedCut solve(
      ForceModel model, Compliance compliance, double programmedMm, double feedMm) {
    Limits.cut(programmedMm, feedMm);
    double shallow = Limits.MIN_CUT_MM;
    double deep = Math.min(4 * programmedMm, Limits.MAX_DEPTH_MM) + PROBE_MM;
    double depth = programmedMm;
    for (int iteration = 1; iteration <= MAX_ITERATIONS; iteration++) {
      Forces forces = model.forces(depth, feedMm);
      double deflection = compliance.radialDeflectionMm(forces);
      double excess = depth + deflection - programmedMm;
      shallow = excess < 0 ? depth : shallow;
      deep = excess < 0 ? deep : depth;
      if (Math.abs(excess) < TOLERANCE_MM
          || (deep - shallow < TOLERANCE_MM && Math.abs(excess) < 1e-3 * programmedMm)) {
        return new DeflectedCut(depth, deflection, forces, iteration);
      }
      double probe = depth + (depth < 1 ? PROBE_MM : -PROBE_MM);
      double slope =
          1
              + (compliance.radialDeflectionMm(model.forces(probe, feedMm)) - deflection)
                  / (probe - depth);
      double next = depth - excess / slope;
      depth =
          next > shallow && next < deep - PROBE_MM * (excess < 0 ? 1 : 0)
              ? next
              : (shallow + deep) / 2;
      depth = Math.min(depth, Limits.MAX_DEPTH_MM);
    }
    throw new MechanicsException(
        depth < programmedMm
            ? "The bar is pushed right out of a cut this shallow. Take a deeper cut or a stiffer bar."
            : "The force pulls the tool into the work without limit. Check the compliance and its signs.");
  }
}
