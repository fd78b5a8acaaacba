package io.lathewatch.agent.wear.growth;

/**
 * Steps up in thrust that follow one another with no change of hardness. Steels come and go; only
 * wear keeps climbing.
 *
 * @param earlierNPerMm the wear in climbs that a change of hardness has ended
 */
record ThrustSteps(int steps, double sumNPerMm, double largestNPerMm, double earlierNPerMm) {
  static final ThrustSteps NONE = new ThrustSteps(0, 0, 0, 0);

  private static final int TELLING_STEPS = 3;

  ThrustSteps after(double stepNPerMm, boolean otherHardness) {
    if (otherHardness) {
      return new ThrustSteps(0, 0, 0, wornNPerMm());
    }
    return stepNPerMm > 0
        ? new ThrustSteps(
            steps + 1, sumNPerMm + stepNPerMm, Math.max(largestNPerMm, stepNPerMm), earlierNPerMm)
        : new ThrustSteps(0, 0, 0, Math.max(0, wornNPerMm() + stepNPerMm));
  }

  /** The largest step may be a steel, unless it is one among several like it. */
  double wornNPerMm() {
    boolean oneOfMany = steps >= TELLING_STEPS && largestNPerMm < sumNPerMm / 2;
    return earlierNPerMm + sumNPerMm - (oneOfMany ? 0 : largestNPerMm);
  }
}
