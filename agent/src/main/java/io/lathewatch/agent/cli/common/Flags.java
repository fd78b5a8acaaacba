package io.lathewatch.agent.cli.common;

import io.lathewatch.drivers.BadInputException;
import io.lathewatch.mechanics.Limits;

/** What the commands' flags have in common. */
public final class Flags {
  public static final String PLACE_HELP = "The machine file, or the agent's data folder.";

  public static final String REHEARSAL_PORT = "7411";

  private Flags() {}

  public static void require(boolean holds, String message) {
    if (!holds) {
      throw new BadInputException(message);
    }
  }

  public static void requireWithin(
      String flag, double value, double least, double most, String unit) {
    if (!(value >= least && value <= most)) {
      throw new BadInputException(
          "%s is %s, but must be from %s to %s %s."
              .formatted(flag, Limits.plain(value), Limits.plain(least), Limits.plain(most), unit));
    }
  }

  public static int port(String flag, int port) {
    require(port >= 0 && port <= 65_535, flag + " must be from 0 to 65535.");
    return port;
  }
}
