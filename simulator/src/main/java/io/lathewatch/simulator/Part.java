package io.lathewatch.simulator;

import io.lathewatch.simulator.physics.BoringBar;
import io.lathewatch.simulator.physics.Load;
import io.lathewatch.simulator.physics.Shaft;
import io.lathewatch.simulator.shop.Effect;
import io.lathewatch.simulator.shop.Feature;
import io.lathewatch.simulator.shop.Shop;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One diameter of a workpiece, and beside it a twin that gets the same passes with no offsets. A
 * bore is followed at its middle, and a shaft at many places. A share counts along the cut from 0
 * to 1.
 */
final class Part {
  private static final double CAST_OFF_MM = 0.2;

  /** Half of what a dial shows. */
  private static final double CAST_ECCENTRICITY_MM = 0.05;

  /** The share of an eccentricity that the bar's give copies into the next pass. */
  private static final double COPIED = 0.1;

  private static final int PLACES_ON_A_SHAFT = 69;

  private final Feature feature;
  private final @Nullable Shaft shaft;
  private final double lengthMm;

  /** 1 where cutting makes the diameter larger, and -1 where it makes it smaller. */
  private final int sign;

  private final Random random;
  private final double hardness;
  private final double startMm;
  private final int passes;
  private final double[] diametersMm;
  private final double[] twinsMm;
  private BoringBar bar;
  private double eccentricityMm;
  private double passHardness = 1;
  private double feedMm;
  private DoubleUnaryOperator offsetMm = share -> 0;
  private double nominalMm;

  Part(Job job, Feature drawn, double hardness, int passes, Random random) {
    this.hardness = hardness;
    this.random = random;
    this.passes = passes;
    shaft = job.shaft();
    feature = shaft == null ? drawn : new Feature("shaft", shaft.diameterMm(), 0);
    sign = shaft == null ? 1 : -1;
    lengthMm = job.lengthMm();
    bar = job.bar();
    feedMm = job.shop().feedMm();
    Shop.Cycle cycle = job.shop().cycle();
    startMm =
        cycle == null
            ? feature.targetMm() - sign * 2 * random.nextDouble(0.6, 1.2)
            : cycle.startMm();
    boolean cast = job.shop().has(Effect.CAST);
    double stockMm = startMm + (cast ? random.nextDouble(-CAST_OFF_MM, CAST_OFF_MM) : 0);
    eccentricityMm = cast ? CAST_ECCENTRICITY_MM : 0;
    diametersMm = new double[shaft == null ? 1 : PLACES_ON_A_SHAFT];
    double waveMm = shaft == null ? 0 : 2 * shaft.wavinessMm();
    double phase = shaft == null ? 0 : random.nextDouble(2 * Math.PI);
    Arrays.setAll(diametersMm, place -> stockMm + waveMm * Math.sin(phase + 8 * share(place)));
    twinsMm = diametersMm.clone();
  }

  private double share(int place) {
    return diametersMm.length == 1 ? 0.5 : place / (diametersMm.length - 1.0);
  }

  void beginPass(int pass, DoubleUnaryOperator offsetByShareMm, double realFeedMm, BoringBar tool) {
    bar = tool.against(feature.wallMmN());
    feedMm = realFeedMm;
    passHardness = hardness * (1 + 0.01 * random.nextGaussian());
    nominalMm = nominalMm(pass);
    offsetMm = offsetByShareMm;
  }

  double nominalMm(int pass) {
    return startMm + (feature.targetMm() - startMm) * pass / passes;
  }

  Load load(double share, double vbUm) {
    double depthMm = depthMm(programmedMm(share), diameterMm(share), share, vbUm);
    return bar.insert().at(depthMm, feedMm, passHardness, vbUm);
  }

  private double programmedMm(double share) {
    return nominalMm + offsetMm.applyAsDouble(share);
  }

  /** The share by which the depth swings in each revolution. */
  double runout() {
    return eccentricityMm
        / Math.max(eccentricityMm + 1e-3, sign * (programmedMm(0.5) - diameterMm(0.5)) / 2);
  }

  void endPass(double entryVbUm, double exitVbUm) {
    for (int place = 0; place < diametersMm.length; place++) {
      double share = share(place);
      double vbUm = entryVbUm + share * (exitVbUm - entryVbUm);
      diametersMm[place] +=
          sign * 2 * depthMm(programmedMm(share), diametersMm[place], share, vbUm);
      twinsMm[place] += sign * 2 * depthMm(nominalMm, twinsMm[place], share, vbUm);
    }
    eccentricityMm *= COPIED;
  }

  private double depthMm(double toMm, double fromMm, double share, double vbUm) {
    BoringBar here = shaft == null ? bar : bar.against(shaft.mmPerN(share * lengthMm));
    return here.realDepthMm(sign * (toMm - fromMm) / 2, feedMm, passHardness, vbUm);
  }

  /** Halfway along. */
  double errorUm() {
    return (diameterMm(0.5) - feature.targetMm()) * 1e3;
  }

  double uncompensatedErrorUm() {
    return (twinsMm[twinsMm.length / 2] - feature.targetMm()) * 1e3;
  }

  /** Null for a bore. */
  LatheListener.@Nullable TrueForm form() {
    DoubleSummaryStatistics made = Arrays.stream(diametersMm).summaryStatistics();
    DoubleSummaryStatistics twin = Arrays.stream(twinsMm).summaryStatistics();
    return shaft == null
        ? null
        : new LatheListener.TrueForm(
            (made.getMin() - feature.targetMm()) * 1e3,
            (made.getMax() - feature.targetMm()) * 1e3,
            (twin.getMax() - twin.getMin()) * 1e3);
  }

  Feature feature() {
    return feature;
  }

  double feedMm() {
    return feedMm;
  }

  double diameterMm(double share) {
    return diametersMm[(int) Math.round(share * (diametersMm.length - 1))];
  }

  double startMm() {
    return startMm;
  }

  int passes() {
    return passes;
  }
}
