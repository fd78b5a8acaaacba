package io.lathewatch.agent.compensation.filter;

import io.lathewatch.agent.compensation.bore.Bore;
import io.lathewatch.agent.compensation.bore.PassCut;
import io.lathewatch.agent.compensation.bore.SharpCut;
import io.lathewatch.agent.compensation.bore.Stock;
import io.lathewatch.agent.compensation.filter.Unknown.Kind;
import io.lathewatch.mechanics.EngagedEdge;
import io.lathewatch.mechanics.Forces;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The forces of a pass: the force model's, with learned factors and exponents and the bore's own
 * hardness, and the flank load on top. Wear grows smoothly, so a step is never taken for it.
 */
final class CutForces {
  private static final double FLANK_FRICTION = 0.3;
  private static final double HARDNESS_SIGMA = 0.05;
  private static final double EXPONENT_SIGMA = 0.15;

  /** How far off a calibration may be, in all forces together and in each alone. */
  private static final double LEVEL_SIGMA = 0.3;

  private static final double RATIO_SIGMA = 0.2;

  /** The forces of any steel are this many times as uncertain as a calibration's. */
  private static final double UNCALIBRATED = 4;

  /** The same shares, for the wander from one bore to the next. */
  private static final double LEVEL_WANDER = 0.015;

  private static final double RATIO_WANDER = 0.001;

  /** Scatter from pass to pass: of all forces together, and of Fc, Ff and Fp alone. */
  private static final double PASS_SCATTER = 0.012;

  private static final Forces OWN_SCATTER = new Forces(0.008, 0.02, 0.008);
  private static final double LEAST_SCATTER_N = 0.15;

  /** The first pass meets stock that nobody has measured, and its skin. */
  private static final double STOCK_SIGMA_MM = 0.06;

  private static final double DEPTH_SIGMA_MM = 0.002;
  private static final double SKIN_FACTOR = 3;

  /** Values of χ² that three forces pass by chance once in 50,000 and once in 1,000 passes. */
  private static final double STEP = 24;

  private static final double FITS = 16;

  /** Where a feature's exponents pivot: the size of its first cut. */
  record Pivot(double apMm, double feedMm) {}

  /**
   * How a pass fitted.
   *
   * @param misfit χ² for each force, once any step is allowed for; 1 is as expected
   * @param thrustStep the forces have changed their ratio, as with another steel or a chipped edge
   * @param thrustFell it has stepped down, as it also does with a new edge
   */
  record Fit(double misfit, boolean thrustStep, boolean thrustFell) {}

  private final Gaussian state;
  private final Bore bore;
  private final String material;
  private final String owner;
  private final Map<String, Pivot> pivots;

  CutForces(Gaussian state, Map<String, Pivot> pivots, Bore bore, Stock stock) {
    this.state = state;
    this.pivots = pivots;
    this.bore = bore;
    material = bore.tool() + "/" + stock.material();
    owner = bore.opening().wall() + "/" + stock.material() + "/" + stock.program();
  }

  static void newBore(Gaussian state, Bore bore) {
    state.need(Kind.HARDNESS.only(), 0, 0, bore.number());
    state.set(Kind.HARDNESS.only(), 0, new Sum(), HARDNESS_SIGMA);
  }

  static void prune(Gaussian state, Map<String, Pivot> pivots) {
    pivots.keySet().removeIf(owner -> !state.has(Kind.FORCE_FACTOR.of(owner, 0)));
  }

  /** The forces expected when the flank load has grown by this much more. */
  Forces expected(SharpCut cut, double moreLoad) {
    double load = state.mean(Kind.FLANK_LOAD.of(bore.tool())) + moreLoad;
    return new Forces(sharpN(cut, 0), sharpN(cut, 1), sharpN(cut, 2))
        .plus(rubbing(cut).times(load));
  }

  private static Forces rubbing(SharpCut cut) {
    EngagedEdge edge = cut.edge();
    return new Forces(FLANK_FRICTION * edge.lengthMm(), edge.feedShareMm(), edge.passiveShareMm());
  }

  private double sharpN(SharpCut cut, int axis) {
    return shapedN(cut, axis) * (state.has(factor(axis)) ? state.mean(factor(axis)) : 1);
  }

  private double shapedN(SharpCut cut, int axis) {
    return cut.forces().component(axis) * Math.exp(state.mean(shape(cut, axis, 1)));
  }

  private Sum shape(SharpCut cut, int axis, double weight) {
    Pivot pivot = pivots.getOrDefault(owner, new Pivot(cut.apMm(), cut.feedMm()));
    return new Sum()
        .plus(weight, Kind.HARDNESS.only())
        .plus(weight * Math.log(cut.apMm() / pivot.apMm()), Kind.DEPTH_EXPONENT.of(material, axis))
        .plus(
            weight * Math.log(cut.feedMm() / pivot.feedMm()),
            Kind.FEED_EXPONENT.of(material, axis));
  }

  private Unknown factor(int axis) {
    return Kind.FORCE_FACTOR.of(owner, axis);
  }

  /**
   * @param sharp the model's forces at the depth that the pass is thought to have cut
   * @param roughness how much more than usual this tool's forces have scattered, as a variance
   */
  Fit learn(PassCut cut, SharpCut sharp, boolean firstPass, double roughness) {
    prepare(cut, sharp, firstPass);
    int[] axes =
        IntStream.range(0, 3)
            .filter(axis -> Double.isFinite(cut.force().component(axis)))
            .toArray();
    List<Sum> sums =
        Arrays.stream(axes)
            .mapToObj(
                axis ->
                    shape(sharp, axis, sharpN(sharp, axis))
                        .plus(shapedN(sharp, axis), factor(axis))
                        .plus(rubbing(sharp).component(axis), Kind.FLANK_LOAD.of(bore.tool())))
            .toList();
    DMatrixRMaj surprises = column(axes, cut.force().minus(expected(sharp, 0))::component);
    DMatrixRMaj noise = noise(cut, sharp, axes, firstPass);
    CommonOps_DDRM.scale(roughness, noise);
    DoubleSupplier chiSquared = () -> state.chiSquared(sums, surprises, noise);
    boolean thrustStep = false;
    if (chiSquared.getAsDouble() > STEP) {
      loosenLevel(LEVEL_SIGMA);
      thrustStep = chiSquared.getAsDouble() > FITS;
    }
    if (thrustStep && firstPass && bore.opening().passCount() > 1) {
      // Skin, runout or coolant may have spoiled it. A real step will show in the next pass too.
      return new Fit(1, false, false);
    }

    Forces due = expected(sharp, 0);
    boolean fell = cut.force().fpN() * due.fcN() < due.fpN() * cut.force().fcN();
    double misfit = Math.min(FITS, chiSquared.getAsDouble()) / axes.length;
    if (thrustStep) {
      for (int row = 0; row < axes.length; row++) {
        double share =
            Math.abs(surprises.get(row)) / Math.max(1, Math.abs(shapedN(sharp, axes[row])));
        state.loosen(factor(axes[row]), Math.max(RATIO_SIGMA, share));
      }
    }
    state.update(sums, surprises, noise);
    return new Fit(misfit, thrustStep, thrustStep && fell);
  }

  private void prepare(PassCut cut, SharpCut sharp, boolean firstPass) {
    boolean fresh = !state.has(factor(0));
    if (fresh) {
      pivots.put(owner, new Pivot(sharp.apMm(), sharp.feedMm()));
    }
    double level = cut.force().fcN() / sharp.forces().fcN();
    level = level > 0 ? level : 1;
    double vague = sharp.calibrated() ? 1 : UNCALIBRATED;
    for (int axis = 0; axis < 3; axis++) {
      state.need(Kind.DEPTH_EXPONENT.of(material, axis), 0, vague * EXPONENT_SIGMA, bore.number());
      state.need(Kind.FEED_EXPONENT.of(material, axis), 0, vague * EXPONENT_SIGMA, bore.number());
      state.need(factor(axis), level, level * vague * RATIO_SIGMA, bore.number());
      state.loosen(factor(axis), firstPass ? RATIO_WANDER * state.mean(factor(axis)) : 0);
    }
    loosenLevel(fresh ? LEVEL_SIGMA : firstPass ? LEVEL_WANDER : 0);
  }

  private void loosenLevel(double share) {
    Sum together = new Sum();
    IntStream.range(0, 3).forEach(axis -> together.plus(state.mean(factor(axis)), factor(axis)));
    state.loosen(together, share);
  }

  private DMatrixRMaj noise(PassCut cut, SharpCut sharp, int[] axes, boolean firstPass) {
    double depthShare = (firstPass ? STOCK_SIGMA_MM : DEPTH_SIGMA_MM) / sharp.apMm();
    DMatrixRMaj together = column(axes, axis -> PASS_SCATTER * sharpN(sharp, axis));
    Forces deeper = expected(sharp.atDepth(1.01 * sharp.apMm()), 0).minus(expected(sharp, 0));
    DMatrixRMaj byDepth = column(axes, deeper.times(100 * depthShare)::component);
    double skin = firstPass ? SKIN_FACTOR : 1;
    DMatrixRMaj alone =
        column(
            axes,
            axis ->
                Math.pow(skin * OWN_SCATTER.component(axis) * cut.force().component(axis), 2)
                    + Math.pow(Math.max(LEAST_SCATTER_N, cut.zeroSigma().component(axis)), 2));
    DMatrixRMaj noise = CommonOps_DDRM.diag(alone.data);
    CommonOps_DDRM.multAddTransB(together, together, noise);
    CommonOps_DDRM.multAddTransB(byDepth, byDepth, noise);
    return noise;
  }

  private static DMatrixRMaj column(int[] axes, IntToDoubleFunction value) {
    return new DMatrixRMaj(Arrays.stream(axes).mapToDouble(value).toArray());
  }
}
