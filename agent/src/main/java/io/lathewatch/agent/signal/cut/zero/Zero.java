package io.lathewatch.agent.signal.cut.zero;

import io.lathewatch.mechanics.Forces;

/**
 * What the sensor reads in air.
 *
 * @param timeS the middle of the air that it was taken from
 * @param sigma one standard deviation of the level
 * @param wanderN how far the mean of one block lies from the level, as a root mean square
 * @param waverN the same for the present force, and {@code scatterN} for single frames
 * @param slope its change in each second during that air
 */
public record Zero(
    Forces level,
    double timeS,
    Forces sigma,
    double wanderN,
    double waverN,
    double scatterN,
    NoiseFloor noise,
    Forces slope) {

  /** This level as it should read at another time. */
  public Line drifting(Forces perSecond) {
    return new Line(level, timeS, perSecond);
  }

  /** A zero that drifts steadily. */
  public record Line(Forces level, double timeS, Forces perSecond) {
    public Forces at(double otherS) {
      return level.plus(perSecond.times(otherS - timeS));
    }
  }
}
