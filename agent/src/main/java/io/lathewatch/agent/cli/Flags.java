package io.lathewatch.agent.cli;

import io.lathewatch.drivers.BadInputException;

/** What the commands' flags have in common. */
final class Flags {
  static final String PLACE_HELP = "The machine file, or the agent's data folder.";

  private Flags() {}

  static void require(boolean holds, String message) {
    if (!holds) {
      throw new BadInputException(message);
    }
  }
}
