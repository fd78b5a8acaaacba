package io.lathewatch.drivers.amplifier;

import java.util.OptionalDouble;

/**
 * An amplifier, and what lathewatch may do to it.
 *
 * @param switches false where it is only watched
 * @param resetAfterS the time in air after a cut at which it is reset; empty for never
 */
public record AmplifierControl(Amplifier amplifier, boolean switches, OptionalDouble resetAfterS) {
  public AmplifierControl onlyWatching() {
    return new AmplifierControl(amplifier, false, OptionalDouble.empty());
  }
}
