package io.lathewatch.agent.compensation;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A Kalman filter over the three causes of a pass falling short of its programmed diameter:
 * shortfall = setting + a · nominal deflection + b · nominal recession, all in µm on diameter.
 *
 * @param mean the setting error, then the factors a and b
 * @param covariance of the three, row by row
 */
public record SizeEstimate(List<Double> mean, List<Double> covariance) {
  private static final double SETTING_SIGMA_UM = 50;

  /** Clamping makes real bars softer than the beam formula by tens of percent. */
  private static final double COMPLIANCE_SIGMA = 0.4;

  private static final double RECESSION_SIGMA = 0.4;

  /** What the three terms miss in one pass. */
  private static final double MODEL_SIGMA_UM = 1;

  /** What a pass's force and flank wear would cause if the config's bar and angle were exact. */
  record Causes(double deflectionUm, double recessionUm) {
    DMatrixRMaj row() {
      return new DMatrixRMaj(1, 3, true, 1, deflectionUm, recessionUm);
    }
  }

  static SizeEstimate untaught() {
    return of(
        new DMatrixRMaj(3, 1, true, 0, 1, 1),
        CommonOps_DDRM.diag(
            square(SETTING_SIGMA_UM), square(COMPLIANCE_SIGMA), square(RECESSION_SIGMA)));
  }

  double settingUm() {
    return mean.get(0);
  }

  double complianceFactor() {
    return mean.get(1);
  }

  double recessionFactor() {
    return mean.get(2);
  }

  double shortfallUm(Causes causes) {
    return settingUm()
        + complianceFactor() * causes.deflectionUm()
        + recessionFactor() * causes.recessionUm();
  }

  double sigmaUm(Causes causes) {
    double variance = CommonOps_DDRM.mult(causes.row(), spread(causes), null).get(0);
    return Math.sqrt(variance + square(MODEL_SIGMA_UM));
  }

  SizeEstimate gauged(Causes causes, double shortfallUm, double gaugeSigmaUm) {
    DMatrixRMaj spread = spread(causes);
    double variance = square(sigmaUm(causes)) + square(gaugeSigmaUm);
    DMatrixRMaj newMean = matrix(mean, 1);
    CommonOps_DDRM.addEquals(newMean, (shortfallUm - shortfallUm(causes)) / variance, spread);
    DMatrixRMaj newCovariance = matrix(covariance, 3);
    CommonOps_DDRM.multAddTransB(-1 / variance, spread, spread, newCovariance);
    return of(newMean, newCovariance);
  }

  /** After something that may have moved the tip by this much. */
  SizeEstimate unsettled(double sigmaUm) {
    DMatrixRMaj newCovariance = matrix(covariance, 3);
    newCovariance.add(0, 0, square(sigmaUm));
    return of(matrix(mean, 1), newCovariance);
  }

  private DMatrixRMaj spread(Causes causes) {
    return CommonOps_DDRM.multTransB(matrix(covariance, 3), causes.row(), null);
  }

  private static SizeEstimate of(DMatrixRMaj mean, DMatrixRMaj covariance) {
    return new SizeEstimate(
        Arrays.stream(mean.data).boxed().toList(), Arrays.stream(covariance.data).boxed().toList());
  }

  private static DMatrixRMaj matrix(List<Double> values, int columns) {
    return DMatrixRMaj.wrap(3, columns, values.stream().mapToDouble(v -> v).toArray());
  }

  private static double square(double value) {
    return value * value;
  }
}
