package io.lathewatch.mechanics.calibration;

import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.model.ForceModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * Fits a Gaussian process to a model's misses, with the widths and noise that make them likeliest.
 * The covariances depend on the cuts alone, so they are factored once for all models and forces.
 */
final class CorrectionFitter {
  private static final int MAX_CUTS = 120;
  private static final List<Double> SCALES = List.of(0.7, 1.5, 3.0, 8.0);

  /** The variance of the noise over that of the surface. */
  private static final List<Double> NOISES = List.of(0.001, 0.01, 0.06, 0.4);

  /** Fewer cuts than this cannot show widths or noise, and the surface goes through them. */
  private static final int CUTS_TO_CHOOSE = 4;

  private static final double OFFSET_VARIANCE = 1;

  private final List<Condition> conditions;
  private final List<CutSize> cuts;
  private final List<Covariance> covariances = new ArrayList<>();

  CorrectionFitter(List<Condition> all) {
    int count = Math.min(all.size(), MAX_CUTS);
    conditions = IntStream.range(0, count).mapToObj(i -> all.get(i * all.size() / count)).toList();
    cuts = conditions.stream().map(Condition::size).toList();
    if (count < CUTS_TO_CHOOSE) {
      addCovariances(1.5, 1.5, List.of(1e-4));
    } else {
      SCALES.forEach(depth -> SCALES.forEach(feed -> addCovariances(depth, feed, NOISES)));
    }
  }

  Correction fit(ForceModel model) {
    List<Forces> modelled = cuts.stream().map(c -> model.forces(c.apMm(), c.feedMm())).toList();
    return new Correction(
        cuts, IntStream.range(0, 3).mapToObj(axis -> surface(misses(modelled, axis))).toList());
  }

  private double[] misses(List<Forces> modelled, int axis) {
    return IntStream.range(0, cuts.size())
        .mapToDouble(
            i ->
                conditions.get(i).mean().minus(modelled.get(i)).component(axis)
                    / Correction.unitN(modelled.get(i), axis))
        .toArray();
  }

  private Correction.Surface surface(double[] misses) {
    return covariances.stream()
        .map(covariance -> Map.entry(covariance.deviance(misses), covariance))
        .min(Map.Entry.comparingByKey())
        .orElseThrow()
        .getValue()
        .surface(misses);
  }

  private void addCovariances(double depthScale, double feedScale, List<Double> noises) {
    DMatrixRMaj smooth = new DMatrixRMaj(cuts.size(), cuts.size());
    for (int i = 0; i < cuts.size(); i++) {
      for (int j = 0; j <= i; j++) {
        double depthGap = Math.log(cuts.get(i).apMm() / cuts.get(j).apMm()) / depthScale;
        double feedGap = Math.log(cuts.get(i).feedMm() / cuts.get(j).feedMm()) / feedScale;
        smooth.set(i, j, OFFSET_VARIANCE + Correction.bump(depthGap, feedGap));
        smooth.set(j, i, smooth.get(i, j));
      }
    }
    noises.forEach(noise -> covariances.add(new Covariance(depthScale, feedScale, smooth, noise)));
  }

  private static final class Covariance {
    private final double depthScale;
    private final double feedScale;
    private final DMatrixRMaj factor;
    private final double logDeterminant;

    Covariance(double depthScale, double feedScale, DMatrixRMaj smooth, double noise) {
      this.depthScale = depthScale;
      this.feedScale = feedScale;
      factor = CommonOps_DDRM.identity(smooth.numRows);
      CommonOps_DDRM.add(noise, factor, smooth, factor);
      if (!new CholeskyDecompositionInner_DDRM(true).decompose(factor)) {
        throw new IllegalStateException("A covariance with noise is not positive definite.");
      }
      logDeterminant =
          IntStream.range(0, smooth.numRows).mapToDouble(i -> 2 * Math.log(factor.get(i, i))).sum();
    }

    /** Twice the negative log likelihood, at the best amplitude and less a constant. */
    double deviance(double[] misses) {
      double squares = Double.MIN_NORMAL;
      for (double value : whitened(misses)) {
        squares += value * value;
      }
      return misses.length * Math.log(squares) + logDeterminant;
    }

    Correction.Surface surface(double[] misses) {
      double[] weights = whitened(misses);
      TriangularSolver_DDRM.solveTranL(factor.data, weights, weights.length);
      double offset = OFFSET_VARIANCE * Arrays.stream(weights).sum();
      return new Correction.Surface(
          depthScale, feedScale, offset, Arrays.stream(weights).boxed().toList());
    }

    private double[] whitened(double[] misses) {
      double[] whitened = misses.clone();
      TriangularSolver_DDRM.solveL(factor.data, whitened, whitened.length);
      return whitened;
    }
  }
}
