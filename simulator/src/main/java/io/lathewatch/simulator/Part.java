package io.lathewatch.simulator;

import io.lathewatch.simulator.physics.BoringBar;
import io.lathewatch.simulator.physics.Load;
import java.util.Random;

/** One workpiece, and beside it a twin that gets the same passes with no offsets. */
final class Part {
  private final BoringBar bar;
  private final Random random;
  private final double hardness;
  private final double startMm;
  private final int passes;
  private double diameterMm;
  private double twinMm;
  private double passHardness = 1;
  private double programmedMm;
  private double nominalMm;

  Part(BoringBar bar, int passes, Random random) {
    this.bar = bar;
    this.random = random;
    this.passes = passes;
    hardness = 1 + 0.05 * random.nextGaussian();
    startMm = Job.TARGET_MM - 2 * random.nextDouble(0.6, 1.2);
    diameterMm = startMm;
    twinMm = startMm;
  }

  void beginPass(int pass, double offsetMm) {
    passHardness = hardness * (1 + 0.01 * random.nextGaussian());
    nominalMm = startMm + (Job.TARGET_MM - startMm) * pass / passes;
    programmedMm = nominalMm + offsetMm;
  }

  Load load(double vbUm) {
    return bar.insert()
        .at(depthMm(programmedMm, diameterMm, vbUm), Job.FEED_MM, passHardness, vbUm);
  }

  /** Leaves the diameter as it is halfway along, where the flank wear was this. */
  void endPass(double vbUm) {
    diameterMm += 2 * depthMm(programmedMm, diameterMm, vbUm);
    twinMm += 2 * depthMm(nominalMm, twinMm, vbUm);
  }

  private double depthMm(double toMm, double fromMm, double vbUm) {
    return bar.realDepthMm((toMm - fromMm) / 2, Job.FEED_MM, passHardness, vbUm);
  }

  LatheListener.TrueBore truth(int number, double vbUm) {
    return new LatheListener.TrueBore(
        number, (diameterMm - Job.TARGET_MM) * 1e3, (twinMm - Job.TARGET_MM) * 1e3, vbUm);
  }

  double diameterMm() {
    return diameterMm;
  }

  double startMm() {
    return startMm;
  }

  int passes() {
    return passes;
  }
}
