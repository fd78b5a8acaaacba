package io.lathewatch.agent.wear.growth;

import io.lathewatch.agent.wear.cut.ApparentLoad;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the load that has grown on an edge, in a Kalman filter over its cuts. Wear grows smoothly
 * with cutting time. So what changes with depth, feed, speed or hardness is the force model's
 * error, and a step between two cuts is another {@link Batch}. Each change gives a new filter.
 *
 * @param belief the grown load, its rate, the present cut's own error, then the terms of each batch
 * @param batches the one that was cut last comes first
 * @param atS the edge's cutting time for which the belief holds
 * @param depthMiss of the last cut
 */
public record GrowthFilter(Gaussian belief, List<Batch> batches, double atS, double depthMiss) {
  /** Beyond this, the batch that was cut longest ago is forgotten. */
  static final int MAX_BATCHES = 5;

  private static final int LOAD = 0;
  private static final int RATE = 1;
  private static final int CUT = 2;
  private static final int FIRST_TERM = 3;

  // The terms of a batch: a level of thrust; its slopes in the logarithms of depth, depth squared,
  // feed, speed and hardness; and a share of flank pressure.
  private static final int TERMS = 7;
  private static final int PRESSURE = 6;
  private static final List<Double> MODEL_SIGMAS = List.of(0.5, 0.12, 0.06, 0.2, 0.15, 0.2);
  private static final List<Double> STEEL_SIGMAS = List.of(0.25, 0.03, 0.01, 0.04, 0.04, 0.04, 0.1);

  // In N/mm and seconds. The rate wanders more when it is high, as at the end of an edge's life.
  private static final double FIRST_RATE_SIGMA = 1;
  private static final double LOAD_WALK = 0.3;
  private static final double RATE_WALK = 0.01;
  private static final double RATE_WALK_SHARE = 0.08;

  // What no term describes, for a whole cut and for a stretch of it.
  private static final double CUT_SHARE_OF_THRUST = 0.012;
  private static final double CUT_SHARE_OF_LOAD = 0.03;
  private static final double CUT_NOISE_N = 1;
  private static final double STRETCH_SHARE_OF_THRUST = 0.008;

  // Hardness helps to tell batches apart. Stock varies too, so alone it never makes a new one.
  private static final double HARDNESS_SIGMA = 0.08;
  private static final double MOST_HARDNESS_MISFIT = 6;
  private static final double NEW_HARDNESS_MISFIT = 2;
  private static final double STEELS_DEPTH_MISS = 0.2;

  /** What wear may have added since the last look, where cuts are not followed through. */
  private static final double UNSEEN_SHARE_OF_THRUST = 0.06;

  /** A miss of more σ than this is taken as a real jump of the load. */
  private static final double JUMP_SIGMAS = 3;

  static GrowthFilter startingAt(double loadNPerMm, double atS) {
    return new GrowthFilter(
        Gaussian.independent(List.of(loadNPerMm, 0.0, 0.0), List.of(0.0, FIRST_RATE_SIGMA, 0.0)),
        List.of(),
        atS,
        0);
  }

  Batch batch() {
    return batches.get(0);
  }

  /** Goes on to a later cutting time. */
  GrowthFilter at(double timeS) {
    double seconds = Math.max(0, timeS - atS);
    double rateWalk = Math.hypot(RATE_WALK, RATE_WALK_SHARE * belief.mean(RATE));
    double root = Math.sqrt(seconds);
    return new GrowthFilter(
        belief
            .advanced(LOAD, RATE, seconds)
            .loosened(
                LOAD,
                List.of(root * Math.hypot(LOAD_WALK, rateWalk * seconds / 2), root * rateWalk)),
        batches,
        timeS,
        depthMiss);
  }

  GrowthFilter wornUnseen(ApparentLoad cut) {
    Gaussian loose = belief.loosened(LOAD, List.of(UNSEEN_SHARE_OF_THRUST * cut.thrustNPerMm()));
    return new GrowthFilter(batches.isEmpty() ? belief : loose, batches, atS, depthMiss);
  }

  /** Forgets the last cut's own error. */
  GrowthFilter entering(ApparentLoad cut) {
    double depthSigma = depthSigma(cut);
    double ofThrust = Math.hypot(CUT_SHARE_OF_THRUST, depthSigma / 5) * cut.thrustNPerMm();
    double ofLoad = Math.hypot(CUT_SHARE_OF_LOAD, depthSigma) * belief.mean(LOAD);
    double sigma = Math.hypot(Math.hypot(ofThrust, CUT_NOISE_N / cut.edgeMm()), ofLoad);
    Gaussian forgotten =
        belief.select(IntStream.range(0, belief.size()).map(i -> i == CUT ? -1 : i));
    return new GrowthFilter(
        forgotten.loosened(CUT, List.of(sigma)), batches, atS, cut.doubt().depth());
  }

  /**
   * A depth that is not the stated one scales the load, but a small miss that stays is the steel's.
   */
  private double depthSigma(ApparentLoad cut) {
    if (cut.conditions().apMm() == null) {
      return CUT_SHARE_OF_LOAD;
    }
    double miss = cut.doubt().depth();
    double beyondSteel = Math.max(0, Math.abs(miss) - STEELS_DEPTH_MISS);
    return Math.min(Math.abs(miss) / 2, Math.abs(miss - depthMiss) / 2 + beyondSteel);
  }

  /**
   * Twice the negative log likelihood of a stretch's load and hardness in one of the batches, less
   * a constant.
   */
  double misfit(int batch, ApparentLoad cut, double timeS) {
    double byHardness = Math.pow(batches.get(batch).harder(cut) / HARDNESS_SIGMA, 2);
    return misfit(batch, cut, timeS, 0) + Math.min(MOST_HARDNESS_MISFIT, byHardness);
  }

  /** The same in a steel that the edge has not met, beside that batch. */
  double misfitIfNew(int batch, ApparentLoad cut, double timeS) {
    return misfit(batch, cut, timeS, STEEL_SIGMAS.get(0) * cut.thrustNPerMm())
        + NEW_HARDNESS_MISFIT;
  }

  private double misfit(int batch, ApparentLoad cut, double timeS, double stepSigma) {
    double[] weights = weights(batch, cut, timeS);
    double variance = belief.variance(weights) + noiseVariance(cut) + stepSigma * stepSigma;
    return Math.pow(miss(batch, weights, cut), 2) / variance + Math.log(variance);
  }

  /** With one of the known batches in the chuck. */
  GrowthFilter in(int batch) {
    return batch == 0 ? this : headed(batches.get(batch), batch, batch);
  }

  /** With another steel in the chuck, which is like that batch but for a step. */
  GrowthFilter inNewBatch(int like, ApparentLoad cut, double timeS) {
    double stepNPerMm = miss(like, weights(like, cut, timeS), cut);
    double level = Math.max(0.3, 1 + belief.mean(FIRST_TERM + like * TERMS));
    Batch batch =
        batches.get(like).stepped(stepNPerMm, stepNPerMm / cut.thrustNPerMm() / level, cut);
    return headed(batch, like, -1).stepped(stepNPerMm / cut.thrustNPerMm(), STEEL_SIGMAS);
  }

  /** With a material in the chuck that this edge has not cut. */
  GrowthFilter inNewMaterial(ApparentLoad cut, @Nullable Double usual) {
    Batch batch =
        Batch.first(
            cut,
            cut.nPerMm() - belief.mean(LOAD),
            batches.isEmpty() ? 0 : batch().wornNPerMm(),
            usual);
    double looseness = 1 + 2 * Math.min(0.5, cut.doubt().model());
    return headed(batch, -1, -1)
        .stepped(
            (cut.nPerMm() - belief.mean(LOAD)) / cut.thrustNPerMm(),
            Stream.concat(
                    MODEL_SIGMAS.stream().map(sigma -> looseness * sigma),
                    Stream.of(batches.isEmpty() ? 0 : STEEL_SIGMAS.get(PRESSURE)))
                .toList());
  }

  /** The batch's level takes the whole step, since the batch itself says how much of it is wear. */
  private GrowthFilter stepped(double share, List<Double> sigmas) {
    return new GrowthFilter(
        belief.shifted(FIRST_TERM, share).loosened(FIRST_TERM, sigmas), batches, atS, depthMiss);
  }

  /** Puts a batch first, with the terms of another or with none, and drops one. -1 is none. */
  private GrowthFilter headed(Batch first, int termsOf, int dropped) {
    int[] kept =
        IntStream.range(0, batches.size())
            .filter(i -> i != dropped)
            .limit(MAX_BATCHES - 1)
            .toArray();
    IntStream terms =
        IntStream.concat(IntStream.of(termsOf), IntStream.of(kept))
            .flatMap(
                batch ->
                    IntStream.range(0, TERMS)
                        .map(i -> batch < 0 ? -1 : FIRST_TERM + batch * TERMS + i));
    return new GrowthFilter(
        belief.select(IntStream.concat(IntStream.range(0, FIRST_TERM), terms)),
        Stream.concat(Stream.of(first), IntStream.of(kept).mapToObj(batches::get)).toList(),
        atS,
        depthMiss);
  }

  /** The wear that one window in the present batch shows. Nothing is learned from it. */
  WornLoad read(ApparentLoad cut, double timeS) {
    double[] weights = weights(0, cut, timeS);
    double miss = miss(0, weights, cut);
    double variance = belief.variance(weights) + noiseVariance(cut);
    double seconds = timeS - atS;
    double gain =
        (belief.shared(LOAD, weights) + seconds * belief.shared(RATE, weights)) / variance;
    double jump = jump(miss, variance);
    double grown = belief.mean(LOAD) + seconds * belief.mean(RATE) + gain * (miss - jump) + jump;
    double sigma =
        Math.sqrt(
            Math.max(0, belief.at(LOAD, LOAD) - gain * gain * variance)
                + Math.pow(CUT_SHARE_OF_THRUST * cut.thrustNPerMm(), 2)
                + Math.pow(CUT_NOISE_N / cut.edgeMm(), 2));
    return new WornLoad(
        grown + batch().wornNPerMm(), sigma, batch().excusedNPerMm(), batch().beyondSteel());
  }

  /**
   * Learns from a stretch in the present batch. A jump may be a hard spot, so it stays in doubt.
   */
  GrowthFilter after(ApparentLoad cut, double timeS) {
    double[] weights = weights(0, cut, timeS);
    double miss = miss(0, weights, cut);
    double jump = jump(miss, belief.variance(weights) + noiseVariance(cut));
    List<Double> doubt = List.of(jump == 0 ? 0 : miss);
    return new GrowthFilter(
        belief
            .loosened(LOAD, doubt)
            .observed(weights, miss, noiseVariance(cut))
            .loosened(LOAD, doubt),
        Stream.concat(Stream.of(batch().after(cut)), batches.stream().skip(1)).toList(),
        atS,
        depthMiss);
  }

  private static double jump(double miss, double variance) {
    return Math.copySign(Math.max(0, Math.abs(miss) - JUMP_SIGMAS * Math.sqrt(variance)), miss);
  }

  private static double noiseVariance(ApparentLoad cut) {
    return Math.pow(STRETCH_SHARE_OF_THRUST * cut.thrustNPerMm(), 2);
  }

  /** The pressure's term multiplies the load, so the sum of all weights counts it twice. */
  private double miss(int batch, double[] weights, ApparentLoad cut) {
    int pressure = FIRST_TERM + batch * TERMS + PRESSURE;
    double expected = 0;
    for (int i = 0; i < weights.length; i++) {
      expected += i == pressure ? 0 : weights[i] * belief.mean(i);
    }
    return cut.nPerMm() - expected;
  }

  private double[] weights(int batch, ApparentLoad cut, double timeS) {
    Batch.Origin origin = batches.get(batch).origin();
    int first = FIRST_TERM + batch * TERMS;
    Double speedMMin = cut.conditions().speedMMin();
    double depth = Math.log(cut.apMm() / origin.apMm());
    double[] shape = {
      1,
      depth,
      depth * depth,
      Math.log(cut.feedMm() / origin.feedMm()),
      speedMMin != null && speedMMin > 0 && origin.speedMMin() > 0
          ? Math.log(speedMMin / origin.speedMMin())
          : 0,
      Math.log(cut.hardness() / origin.hardness())
    };
    double[] weights = new double[belief.size()];
    weights[LOAD] = 1 + belief.mean(first + PRESSURE);
    weights[RATE] = weights[LOAD] * (timeS - atS);
    weights[CUT] = 1;
    for (int i = 0; i < shape.length; i++) {
      weights[first + i] = shape[i] * cut.thrustNPerMm();
    }
    weights[first + PRESSURE] = belief.mean(LOAD);
    return weights;
  }
}
