package io.lathewatch.agent.wear.growth;

import io.lathewatch.agent.wear.cut.ApparentLoad;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Workpieces that press alike on one edge: a declared material, or another steel that came under
 * its name.
 *
 * @param rise the ratio of thrust to Fc, over that of the material's first batch
 * @param stepsNPerMm the sum of the steps in load that led here from that batch
 * @param climb those of the steps that look like wear
 * @param speedDoubt the most that the model doubted its thrust for the speed, at any of the steps
 * @param logHardness the mean of its latest cuts
 */
record Batch(
    Origin origin,
    double rise,
    double stepsNPerMm,
    ThrustSteps climb,
    double speedDoubt,
    double logHardness) {

  /** Steels differ by up to 35 % in that ratio, and a step is measured to about 10 %. */
  private static final double MOST_RISE = 0.45;

  /** So much further, none of a step is put down to the steel. */
  private static final double FADE = 0.3;

  /** Parts of one batch differ in hardness by less than this, as a logarithm. */
  private static final double OTHER_HARDNESS = 0.15;

  /** The share of a stretch in the mean hardness. */
  private static final double HARDNESS_MEMORY = 0.05;

  /**
   * An edge's first cut in a material.
   *
   * @param speedMMin 0 where it was unknown
   * @param excessNPerMm the load that neither the wear so far nor earlier edges explained
   * @param wornNPerMm the share of it that counts as wear
   */
  record Origin(
      String material,
      double apMm,
      double feedMm,
      double speedMMin,
      double hardness,
      double excessNPerMm,
      double wornNPerMm) {}

  /**
   * The first batch of a material on this edge.
   *
   * @param unexplainedNPerMm the load beyond the wear that the edge was seen to take on
   * @param wornNPerMm what counted as wear besides that, in the batch before
   * @param usual by what share earlier edges exceeded the model's thrust; null if there were none
   */
  static Batch first(
      ApparentLoad cut, double unexplainedNPerMm, double wornNPerMm, @Nullable Double usual) {
    double level = usual == null ? 0 : usual;
    double excessNPerMm = unexplainedNPerMm - wornNPerMm - level * cut.thrustNPerMm();
    double bound = mostRise(usual == null ? cut.doubt().model() : cut.doubt().speed());
    double excused =
        ApparentLoad.excused(
            excessNPerMm / cut.thrustNPerMm() / Math.max(0.3, 1 + level), bound, FADE);
    Origin origin =
        new Origin(
            cut.material(),
            cut.apMm(),
            cut.feedMm(),
            Objects.requireNonNullElse(cut.conditions().speedMMin(), 0.0),
            cut.hardness(),
            wornNPerMm + excessNPerMm,
            wornNPerMm + excessNPerMm * (1 - excused));
    return new Batch(origin, 1, 0, ThrustSteps.NONE, 0, Math.log(cut.hardness()));
  }

  private static double mostRise(double modelDoubt) {
    return Math.hypot(MOST_RISE, 2.5 * modelDoubt);
  }

  /** The batch that follows this one by a step, which is that share of its thrust. */
  Batch stepped(double byNPerMm, double share, ApparentLoad cut) {
    return new Batch(
        origin,
        rise * Math.max(0.1, 1 + share),
        stepsNPerMm + byNPerMm,
        climb.after(byNPerMm, Math.abs(harder(cut)) > OTHER_HARDNESS),
        Math.max(speedDoubt, cut.doubt().speed()),
        Math.log(cut.hardness()));
  }

  Batch after(ApparentLoad cut) {
    return new Batch(
        origin, rise, stepsNPerMm, climb, speedDoubt, logHardness + HARDNESS_MEMORY * harder(cut));
  }

  /** By how much a cut is harder than this batch, as a logarithm. */
  double harder(ApparentLoad cut) {
    return Math.log(cut.hardness()) - logHardness;
  }

  boolean beyondSteel() {
    return wornNPerMm() > 0 && (origin.wornNPerMm() > 0 || rise - 1 > mostRise(speedDoubt));
  }

  /**
   * The share of all steps that no steel explains, and that counts as wear. A fall of that kind
   * takes back load that was no wear.
   */
  double wornNPerMm() {
    if (stepsNPerMm <= 0) {
      double excused = ApparentLoad.excused(1 - rise, MOST_RISE, FADE / 2);
      return Math.min(origin.wornNPerMm(), Math.max(0, origin.excessNPerMm() + stepsNPerMm))
          + stepsNPerMm * (1 - excused);
    }
    double steelShare = Math.max(0, 1 - climb.wornNPerMm() / stepsNPerMm);
    double excused = steelShare * ApparentLoad.excused(rise - 1, mostRise(speedDoubt), FADE);
    return origin.wornNPerMm() + stepsNPerMm * (1 - excused);
  }

  /** The rest of the steps. A chipped edge, or one that came half worn, would look the same. */
  double excusedNPerMm() {
    return Math.max(0, origin.excessNPerMm() + stepsNPerMm - wornNPerMm());
  }
}
