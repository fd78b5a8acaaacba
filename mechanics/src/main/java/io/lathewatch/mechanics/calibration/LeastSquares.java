package io.lathewatch.mechanics.calibration;

import java.util.function.UnaryOperator;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;

/** Levenberg-Marquardt for a few parameters of order one, with slopes by differences. */
final class LeastSquares {
  private static final double STEP = 1e-6;
  private static final double TOLERANCE = 1e-8;

  /**
   * A fit that still creeps by then is in a flat valley, where one point is as good as the next.
   */
  private static final int ENOUGH_ITERATIONS = 60;

  private LeastSquares() {}

  static double[] minimise(UnaryOperator<double[]> residuals, double... start) {
    return new LevenbergMarquardtOptimizer()
        .withInitialStepBoundFactor(1)
        .withCostRelativeTolerance(TOLERANCE)
        .withParameterRelativeTolerance(TOLERANCE)
        .optimize(
            new LeastSquaresBuilder()
                .start(start)
                .target(new double[residuals.apply(start).length])
                .model(point -> withSlopes(residuals, point.toArray()))
                .checker((iteration, before, after) -> iteration >= ENOUGH_ITERATIONS)
                .maxIterations(Integer.MAX_VALUE)
                .maxEvaluations(Integer.MAX_VALUE)
                .build())
        .getPoint()
        .toArray();
  }

  private static Pair<RealVector, RealMatrix> withSlopes(
      UnaryOperator<double[]> residuals, double[] point) {
    double[] here = residuals.apply(point);
    double[][] slopes = new double[here.length][point.length];
    for (int column = 0; column < point.length; column++) {
      double[] moved = point.clone();
      moved[column] += STEP;
      double[] there = residuals.apply(moved);
      for (int row = 0; row < here.length; row++) {
        slopes[row][column] = (there[row] - here[row]) / STEP;
      }
    }
    return new Pair<>(new ArrayRealVector(here, false), new Array2DRowRealMatrix(slopes, false));
  }
}
