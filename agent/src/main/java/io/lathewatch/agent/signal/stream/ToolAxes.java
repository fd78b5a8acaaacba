package io.lathewatch.agent.signal.stream;

import io.lathewatch.mechanics.Forces;

/**
 * Turns the sensor's Fc, Ff and Fp into a tool's. The chain works in the sensor's axes, so that a
 * tool change moves nothing in it, and turns only what it reports.
 *
 * @param fc the share of each of the sensor's forces in the tool's Fc; all 0 if it is not measured
 */
public record ToolAxes(Forces fc, Forces ff, Forces fp) {
  public static final ToolAxes AS_SENSOR =
      new ToolAxes(new Forces(1, 0, 0), new Forces(0, 1, 0), new Forces(0, 0, 1));

  /** For a tool that feeds along the radius: Ff and Fp change places. */
  public static final ToolAxes RADIAL = new ToolAxes(AS_SENSOR.fc, AS_SENSOR.fp, AS_SENSOR.ff);

  public Forces turn(Forces sensed) {
    return new Forces(
        forceN(0, sensed.fcN(), sensed.ffN(), sensed.fpN()),
        forceN(1, sensed.fcN(), sensed.ffN(), sensed.fpN()),
        forceN(2, sensed.fcN(), sensed.ffN(), sensed.fpN()));
  }

  /** For errors that are independent on the sensor's axes. */
  public Forces turnSigma(Forces sigma) {
    return new Forces(sigmaN(fc, sigma), sigmaN(ff, sigma), sigmaN(fp, sigma));
  }

  public boolean measures(int axis) {
    return !isZero(axis == 0 ? fc : axis == 1 ? ff : fp);
  }

  /** One of the tool's forces; NaN if it is not measured. */
  public double forceN(int axis, double fcN, double ffN, double fpN) {
    Forces row = axis == 0 ? fc : axis == 1 ? ff : fp;
    return isZero(row) ? Double.NaN : row.fcN() * fcN + row.ffN() * ffN + row.fpN() * fpN;
  }

  /** Leaves out each force that needs an axis which the stream lacks. */
  public ToolAxes without(int sensorAxis) {
    return new ToolAxes(without(fc, sensorAxis), without(ff, sensorAxis), without(fp, sensorAxis));
  }

  private static Forces without(Forces row, int sensorAxis) {
    return row.component(sensorAxis) == 0 ? row : Forces.ZERO;
  }

  private static double sigmaN(Forces row, Forces sigma) {
    Forces parts =
        new Forces(row.fcN() * sigma.fcN(), row.ffN() * sigma.ffN(), row.fpN() * sigma.fpN());
    return isZero(row) ? Double.NaN : parts.magnitudeN();
  }

  private static boolean isZero(Forces row) {
    return row.fcN() == 0 && row.ffN() == 0 && row.fpN() == 0;
  }
}
