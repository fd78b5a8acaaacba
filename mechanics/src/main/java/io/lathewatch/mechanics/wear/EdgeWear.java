package io.lathewatch.mechanics.wear;

import io.lathewatch.mechanics.MechanicsException;

/**
 * The flank wear of one cutting edge, from the loads seen so far.
 *
 * @param loadNPerMm smoothed, with the baseline still in it
 * @param judgedS the cutting time behind the estimate
 * @param startVbUm what was measured before the first cut
 * @param gain the load that this tool really shows, over the law's
 * @param shiftNPerMm what a measurement of slight wear added to the baseline
 * @param corrected whether a measured VB has entered
 */
public record EdgeWear(
    Baseline baseline,
    double loadNPerMm,
    double sigmaNPerMm,
    double judgedS,
    double startVbUm,
    double gain,
    double shiftNPerMm,
    boolean corrected) {
  public static final EdgeWear NEW = new EdgeWear(Baseline.UNKNOWN, 0, 0, 0, 0, 1, 0, false);

  /** Short, since VB can grow by 10 µm a second at the end of an edge's life. */
  private static final double SMOOTHING_S = 0.5;

  /** A load counts in full unless it is this many times less certain than those before. */
  private static final double TRUSTED_SIGMA_RATIO = 2;

  private static final double MAX_VB_UM = 2000;
  private static final double MAX_GAIN = 4;
  private static final double CORRECTED_SCATTER_FRACTION = 0.15;

  /** A narrower land adds too little force to say anything of the flank pressure. */
  private static final double TELLING_VB_UM = 100;

  /**
   * Takes in a load. One that is less certain than those before, as in a spring pass, counts less.
   */
  public EdgeWear after(LandLoad load, double seconds, WearLaw law) {
    double trust = Math.min(1, Math.pow(TRUSTED_SIGMA_RATIO * sigmaNPerMm / load.sigmaNPerMm(), 2));
    double part =
        judgedS == 0
            ? 1
            : Math.max(
                trust * seconds / (judgedS + seconds), -Math.expm1(-trust * seconds / SMOOTHING_S));
    double unwornNPerMm = load.nPerMm() - gain * law.loadNPerMm(startVbUm);
    return new EdgeWear(
        baseline.after(unwornNPerMm, load.sigmaNPerMm(), seconds, law.freshScatterNPerMm()),
        loadNPerMm + part * (load.nPerMm() - loadNPerMm),
        sigmaNPerMm + part * (load.sigmaNPerMm() - sigmaNPerMm),
        judgedS + seconds,
        startVbUm,
        gain,
        shiftNPerMm,
        corrected);
  }

  /**
   * The tool's next edge. A correction of the default law carries over; a fitted law knows better.
   */
  public EdgeWear nextEdge(WearLaw law) {
    return law.calibrated() || gain == 1
        ? NEW
        : new EdgeWear(Baseline.UNKNOWN, 0, 0, 0, 0, gain, 0, true);
  }

  /**
   * Makes the estimate agree with a measurement: by the flank pressure where the land is wide
   * enough to show it, else by the baseline.
   *
   * @throws MechanicsException if the forces rule that VB out
   */
  public EdgeWear correctedTo(double vbUm, WearLaw law) {
    if (!(vbUm >= 0 && vbUm <= MAX_VB_UM)) {
      throw new MechanicsException(
          "A measured VB must be from 0 to %.0f µm, not %s.".formatted(MAX_VB_UM, vbUm));
    }
    if (vbUm > 0 && vbUm < 1) {
      throw new MechanicsException(
          "A VB of %s looks like millimetres. Give it in µm.".formatted(vbUm));
    }
    if (judgedS == 0) {
      return new EdgeWear(baseline, 0, 0, 0, vbUm, gain, 0, true);
    }
    if (vbUm < TELLING_VB_UM) {
      return settled(gain, shiftNPerMm + wearLoadNPerMm(law) - gain * law.loadNPerMm(vbUm));
    }
    double newGain = wearLoadNPerMm(law) / law.loadNPerMm(vbUm);
    if (newGain < 1 / MAX_GAIN || newGain > MAX_GAIN) {
      throw new MechanicsException(
          "A VB of %.0f µm is too far from the %.0f µm that the forces show. Check the reading, the tool number and the tool's calibration."
              .formatted(vbUm, vbUm(law)));
    }
    return settled(newGain, shiftNPerMm);
  }

  public EdgeWear uncorrected() {
    return new EdgeWear(baseline, loadNPerMm, sigmaNPerMm, judgedS, startVbUm, 1, 0, false);
  }

  /** Whether a cut or a measurement has shown anything yet. */
  public boolean known() {
    return judgedS > 0 || startVbUm > 0;
  }

  public double vbUm(WearLaw law) {
    return judgedS == 0 ? startVbUm : law.vbUm(wearLoadNPerMm(law) / gain);
  }

  /** One standard deviation: the force model's error, and the scatter of edges about the law. */
  public double vbSigmaUm(WearLaw law) {
    double loadNow = Math.max(0, wearLoadNPerMm(law));
    double fromForceUm =
        (law.vbUm((loadNow + sigmaNPerMm) / gain) - law.vbUm((loadNow - sigmaNPerMm) / gain)) / 2;
    double fraction = Math.min(law.vbScatterFraction(), corrected ? CORRECTED_SCATTER_FRACTION : 1);
    return Math.hypot(fromForceUm, fraction * vbUm(law));
  }

  /** By how many of its standard deviations the load stands above that of a sharp edge. */
  public double significance(WearLaw law) {
    return judgedS == 0 ? Double.POSITIVE_INFINITY : wearLoadNPerMm(law) / sigmaNPerMm;
  }

  private double wearLoadNPerMm(WearLaw law) {
    return loadNPerMm - baseline.boundedNPerMm(law.freshScatterNPerMm()) - shiftNPerMm;
  }

  private EdgeWear settled(double newGain, double newShiftNPerMm) {
    Baseline fixed = new Baseline(baseline.meanNPerMm(), baseline.weight(), Baseline.LEARNING_S);
    return new EdgeWear(
        fixed, loadNPerMm, sigmaNPerMm, judgedS, startVbUm, newGain, newShiftNPerMm, true);
  }
}
