package io.lathewatch.agent.signal.cut;

import io.lathewatch.agent.signal.cut.zero.NoiseFloor;
import io.lathewatch.agent.signal.stream.ActiveTool;
import io.lathewatch.agent.signal.stream.SignalSettings;
import io.lathewatch.agent.signal.stream.Vectors;
import io.lathewatch.mechanics.Forces;
import java.util.stream.IntStream;

/**
 * What tells a cut from a steady load. Cutting is noisy and ripples with the spindle; coolant and
 * weight do not. Where no noise shows, as behind a strong filter, size and direction must decide.
 * Sizes are multiples of {@code min_cut_n}, so that they follow it on a small or a large machine.
 */
public final class CutSigns {
  /** 0.8 N by default: about what an amplifier drifts in the seconds between passes. */
  private static final double RESOLUTION = 0.1;

  /** 48 N by default: more than a jet of coolant or the slide's inertia. */
  private static final double LIGHT = 6;

  /** 240 N by default: more than the weight that a turret moves between axes. */
  private static final double HEAVY = 30;

  /** Real cuts have had 1.5 % and more of their force as noise. */
  private static final double LEAST_NOISE_SHARE = 0.004;

  /** A cut loads each direction by at least this share of the largest. */
  private static final double LEAST_AXIS_SHARE = 0.1;

  /** Fp can outweigh Fc in a shallow pass, but not by more. */
  private static final double LEAST_FC_SHARE = 0.6;

  /** So much more than air's noise cannot be overheard. */
  private static final double PLAIN_NOISE_FACTOR = 2;

  /** Within 14°: a lighter cut points the same way as a heavier one. */
  private static final double PARALLEL_COSINE = 0.97;

  private final double minCutN;
  private final ActiveTool tool;
  private double noiseShare;

  public CutSigns(SignalSettings settings, ActiveTool tool) {
    minCutN = settings.minCutN();
    this.tool = tool;
  }

  double resolutionN() {
    return RESOLUTION * minCutN;
  }

  boolean light(double forceN) {
    return forceN < LIGHT * minCutN;
  }

  /** Whether this much noise, beyond air's, is what a cut of this force makes. */
  boolean loudEnough(double excessN, double forceN) {
    return excessN >= LEAST_NOISE_SHARE * forceN;
  }

  /** Notes the noise of a cut that has just been found, as a share of its force. */
  public void heard(double share) {
    noiseShare = share;
  }

  /** Whether a cut of this force would be plainly heard, going by the last one. */
  boolean wouldBeHeard(double forceN, NoiseFloor air) {
    return noiseShare * forceN >= PLAIN_NOISE_FACTOR * air.rmsN();
  }

  /** Whether a force with no noise is a cut all the same. */
  boolean silentCut(Forces force, NoiseFloor air) {
    double forceN = force.magnitudeN();
    boolean heavy = forceN >= HEAVY * minCutN && fcShare(force) >= LEAST_AXIS_SHARE;
    return heavy
        || (!light(forceN)
            && !wouldBeHeard(forceN, air)
            && loadsEveryAxis(force)
            && ledByFc(force));
  }

  /** Whether every measured direction takes a share, and all of one sign. */
  boolean loadsEveryAxis(Forces force) {
    Forces own = inToolAxes(force);
    double sign = Math.signum(own.fcN() + own.ffN() + own.fpN());
    return IntStream.range(0, 3)
        .filter(this::measured)
        .allMatch(axis -> sign * own.component(axis) >= LEAST_AXIS_SHARE * largestN(own));
  }

  /** Whether Fc is the largest force, and all that are measured push. */
  boolean typical(Forces force) {
    return fcShare(force) == 1 && pushes(force) && loadsEveryAxis(force);
  }

  boolean ledByFc(Forces force) {
    return fcShare(force) >= LEAST_FC_SHARE;
  }

  /** Whether Fc is positive, as it is with the axes mapped rightly. */
  boolean pushes(Forces force) {
    return inToolAxes(force).fcN() >= 0;
  }

  static boolean parallel(Forces one, Forces other) {
    return Vectors.cosine(one, other) >= PARALLEL_COSINE;
  }

  private double fcShare(Forces force) {
    Forces own = inToolAxes(force);
    return measured(0) ? Math.abs(own.fcN()) / largestN(own) : 1;
  }

  private boolean measured(int axis) {
    return tool.axes().measures(axis);
  }

  private Forces inToolAxes(Forces force) {
    Forces own = tool.axes().turn(force);
    return Vectors.of(axis -> measured(axis) ? own.component(axis) : 0);
  }

  private static double largestN(Forces force) {
    return Math.max(Math.abs(force.fcN()), Math.max(Math.abs(force.ffN()), Math.abs(force.fpN())));
  }
}
