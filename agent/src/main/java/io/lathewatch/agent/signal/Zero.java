package io.lathewatch.agent.signal;

import io.lathewatch.mechanics.Forces;

/**
 * What the sensor reads in air.
 *
 * @param timeS the middle of the air that it was taken from
 * @param waverN the noise that passes the filter, and {@code scatterN} the noise that does not
 * @param slope its change in each second during that air
 */
record Zero(Forces level, double timeS, double waverN, double scatterN, Forces slope) {
  static Zero at(Forces level, double timeS) {
    return new Zero(level, timeS, 0, 0, Forces.ZERO);
  }
}
