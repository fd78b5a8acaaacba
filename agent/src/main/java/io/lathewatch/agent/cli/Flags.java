package io.lathewatch.agent.cli;

import io.lathewatch.drivers.BadInputException;
import io.lathewatch.mechanics.Limits;

/** What the commands' flags have in common. */
final class Flags {
  static final String PLACE_HELP = "The machine file, or the agent's data folder.";

  private Flags() {}

  static void require(boolean holds, String message) {
    if (!holds) {
      throw new BadInputException(message);
    }
  }

  static void requireWithin(String flag, double value, double least, double most, String unit) {
    if (!(value >= least && value <= most)) {
      throw new BadInputException(
          "%s is %s, but must be from %s to %s %s."
              .formatted(flag, Limits.plain(value), Limits.plain(least), Limits.plain(most), unit));
    }
  }
}
