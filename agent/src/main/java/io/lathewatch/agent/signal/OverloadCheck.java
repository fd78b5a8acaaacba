package io.lathewatch.agent.signal;

import io.lathewatch.mechanics.Forces;

/** The fixed limit, on every frame; and a collision below it, told by its speed and its size. */
final class OverloadCheck {
  static final int NONE = -1;

  private static final double COLLISION_S = 0.01;
  private static final double COLLISION_FACTOR = 5;

  private final Surroundings around;
  private final Engagement engagement;
  private final Ticks ticks;
  private final int collisionTicks;

  /** One frame alone beyond the limit is interference, unless frames are far apart. */
  private final int leastFrames;

  private int framesOver;
  private boolean exceeded;
  private double heaviestCutN;
  private double presentCutN;

  OverloadCheck(Surroundings around, Cadence cadence, Engagement engagement, Ticks ticks) {
    this.around = around;
    this.engagement = engagement;
    this.ticks = ticks;
    collisionTicks = Math.max(2, cadence.ticks(COLLISION_S));
    leastFrames = cadence.tickFrames() > 1 ? 2 : 1;
  }

  /** Returns the first frame at which the limit trips, or {@link #NONE}. */
  int scan(double[][] forces, int count) {
    double[] fc = forces[0];
    double[] ff = forces[1];
    double[] fp = forces[2];
    double zeroFc = engagement.zeroN(0);
    double zeroFf = engagement.zeroN(1);
    double zeroFp = engagement.zeroN(2);
    double limit = around.settings().overloadN() * around.settings().overloadN();
    int over = framesOver;
    for (int i = 0; i < count; i++) {
      over = Vectors.square(fc[i] - zeroFc, ff[i] - zeroFf, fp[i] - zeroFp) > limit ? over + 1 : 0;
      if (over >= leastFrames) {
        framesOver = 0;
        return exceeded ? NONE : i;
      }
    }
    framesOver = over;
    return NONE;
  }

  /** Reports the frame that {@link #scan} has found. */
  void trip(double[][] forces, int frame, double timeS) {
    exceeded = true;
    if (around.reports().seen(Check.OVERLOAD)) {
      Forces force = new Forces(forces[0][frame], forces[1][frame], forces[2][frame]);
      around
          .reports()
          .raise(
              Check.OVERLOAD,
              timeS,
              "The force reached "
                  + Reports.figure(Vectors.distanceN(force, engagement.zero()))
                  + " N; the limit is "
                  + Reports.figure(around.settings().overloadN())
                  + " N.");
    }
  }

  /** Without a cut to compare with, a collision cannot be told from a heavy, abrupt entry. */
  void tick() {
    double riseN = around.settings().collisionN();
    double usualN = Math.max(heaviestCutN, presentCutN);
    double leastN = Math.max(riseN, COLLISION_FACTOR * usualN);
    if (usualN == 0 || ticks.forceSquare(0, engagement) < leastN * leastN) {
      return;
    }
    double forceN =
        Math.sqrt(Math.min(ticks.forceSquare(0, engagement), ticks.forceSquare(1, engagement)));
    double earlierN = Math.sqrt(ticks.forceSquare(collisionTicks + 1, engagement));
    boolean hit =
        forceN >= leastN && forceN - earlierN >= riseN && !around.reports().stands(Check.OVERLOAD);
    if ((hit || around.reports().stands(Check.COLLISION))
        && around.reports().seen(Check.COLLISION)) {
      around
          .reports()
          .raise(
              Check.COLLISION,
              "The force shot up to "
                  + Reports.figure(forceN)
                  + " N within 10 ms; the heaviest cut so far took "
                  + Reports.figure(usualN)
                  + " N.");
    }
  }

  void step() {
    exceeded = false;
    framesOver = 0;
    if (standing()) {
      presentCutN = heaviestCutN == 0 ? presentCutN : 0;
    } else if (engagement.armed()) {
      presentCutN = engagement.levelN();
    } else if (!engagement.touching()) {
      heaviestCutN = Math.max(heaviestCutN, presentCutN);
    }
  }

  boolean standing() {
    return around.reports().stands(Check.OVERLOAD) || around.reports().stands(Check.COLLISION);
  }
}
