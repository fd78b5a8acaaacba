package io.lathewatch.agent.signal;

import io.lathewatch.mechanics.Forces;

/**
 * Tells a step into the cut from a step out of it. Only a cut with air on both sides proves the
 * zero; until then the first level may itself have been a cut. The clues are that air is quieter
 * than cutting, and lies nearer to where the zero was earlier, or to a reading of 0.
 */
final class Bearings {
  private Forces earlierZero = Forces.ZERO;
  private boolean proven;

  boolean proven() {
    return proven;
  }

  void prove(Forces zeroBeforeCut) {
    earlierZero = zeroBeforeCut;
    proven = true;
  }

  /** The stream has broken off, and the tool may be anywhere when it comes back. */
  void lose(Forces lastZero) {
    if (proven) {
      earlierZero = lastZero;
    }
    proven = false;
  }

  /** The distance to the nearest level that is known or likely to be air. */
  double offsetN(Forces level) {
    return Math.min(level.magnitudeN(), Vectors.distanceN(level, earlierZero));
  }

  /** Whether an unproven zero is as high and as restless as a cut. */
  boolean doubtful(Zero zero) {
    if (proven) {
      return false;
    }
    double offsetN = offsetN(zero.level());
    return offsetN >= 20 && zero.waverN() >= Math.max(1, 0.005 * offsetN);
  }

  /** Whether a step to this level could end as a step into air, and so must be waited out. */
  boolean mayLeadToAir(Zero from, Forces level) {
    double stepN = Vectors.distanceN(level, from.level());
    return nearsAir(from, level) || (!proven && from.scatterN() >= 0.01 * stepN);
  }

  boolean nearsAir(Zero from, Forces level) {
    return offsetN(level) < offsetN(from.level()) - 0.7 * Vectors.distanceN(level, from.level());
  }

  /** Whether a level that has come to rest, with this scatter, is air or a lighter cut. */
  boolean ledToAir(Zero from, Forces level, double scatterN) {
    double nearness = offsetN(level) / Math.max(offsetN(from.level()), 1e-9);
    double noise = scatterN / (from.scatterN() + 0.01);
    if (proven) {
      return nearness < 0.25 && noise < 1.5;
    }
    boolean quieter = from.scatterN() > 0.1 && noise < (nearness < 1 ? 0.5 : 0.3);
    return quieter
        || (nearness < 0.3 && noise < 1.5)
        || (doubtful(from) && nearsAir(from, level) && noise < 1);
  }
}
