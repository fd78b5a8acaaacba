package io.lathewatch.agent.signal;

import io.lathewatch.agent.signal.SignalSettings.BreakageMode;
import io.lathewatch.mechanics.Forces;
import org.jspecify.annotations.Nullable;

/**
 * Finds a jump of the unfiltered force that is steeper than this cut has shown and faster than the
 * machine can command. A large, clean jump is an alarm at once. A small one must last, and so must
 * a fall to nothing, which a slot in the part causes too.
 */
final class BreakageCheck {
  /** At a lower rate, an exit is as steep as a fracture. */
  private static final double LEAST_RATE_HZ = 250;

  private static final double SETTLE_S = 0.005;
  private static final double SPIKE_S = 0.02;
  private static final double BEYOND_ROUGHNESS = 1.8;
  private static final double AT_ONCE_FACTOR = 1.4;
  private static final double AIR_SHARE = 0.2;

  private final Surroundings around;
  private final Cadence cadence;
  private final Engagement engagement;
  private final Ticks ticks;
  private final OverloadCheck overload;
  private final Roughness roughness = new Roughness();
  private final double leastShare;
  private final int settleTicks;
  private double gateSquare = Double.POSITIVE_INFINITY;
  private double steepestOfCutSquare;
  private int blindTicks;
  private @Nullable Jump jump;
  private @Nullable Suspect suspect;

  BreakageCheck(
      Surroundings around,
      Cadence cadence,
      Engagement engagement,
      Ticks ticks,
      OverloadCheck overload) {
    this.around = around;
    this.cadence = cadence;
    this.engagement = engagement;
    this.ticks = ticks;
    this.overload = overload;
    leastShare = around.settings().breakagePercent() / 100;
    settleTicks = Math.min(7, Math.max(2, cadence.ticks(SETTLE_S)));
  }

  /** The signal has a hole, and what follows it is no jump. */
  void blind() {
    blindTicks = Ticks.KEPT;
    jump = null;
    suspect = null;
  }

  void tick() {
    roughness.tick(ticks);
    if (blindTicks > 0) {
      blindTicks--;
      return;
    }
    if (suspect != null) {
      follow(suspect);
    }
    if (jump == null && steep()) {
      jump = new Jump(ticks, engagement, Math.sqrt(roughness.square()), around.clock().nowS());
    }
    if (jump != null) {
      follow(jump);
    }
  }

  void step() {
    roughness.step(around.clock().nowS(), Math.max(around.exitHoldS(), 0.4));
    steepestOfCutSquare =
        engagement.touching() ? Math.max(steepestOfCutSquare, roughness.square()) : 0;
    if (!engagement.touching()) {
      around.reports().clear(Check.BREAKAGE);
    }
    boolean on =
        around.settings().breakage() != BreakageMode.OFF && cadence.rateHz() >= LEAST_RATE_HZ;
    boolean watching = on && engagement.armed() && !around.reports().stands(Check.BREAKAGE);
    double gateN =
        Math.max(0.4 * leastShare * engagement.levelN(), around.settings().minCutN() / 2);
    gateSquare = watching ? gateN * gateN : Double.POSITIVE_INFINITY;
  }

  private boolean steep() {
    double square = ticks.changeSquare(0, 2);
    return square > gateSquare && square > BEYOND_ROUGHNESS * BEYOND_ROUGHNESS * roughness.square();
  }

  private void follow(Jump open) {
    open.tick();
    boolean fast = around.settings().breakage() == BreakageMode.FAST;
    if (!open.fromLoad()) {
      jump = null;
    } else if (open.spikedAndCollapsed()) {
      collapsed(open, fast);
    } else if (fast && open.age() <= settleTicks && plain(open)) {
      raise(open, "The force jumped " + open.describe(ticks.at(1)) + " within milliseconds.");
    } else if (open.age() == Jump.SHAPED_TICKS) {
      suspect(open, open.settledChange(settleTicks));
    } else if (open.age() > Math.max(Jump.SHAPED_TICKS, cadence.ticks(SPIKE_S))) {
      jump = null;
    }
  }

  private void collapsed(Jump open, boolean fast) {
    if (fast) {
      raise(
          open,
          "The force spiked to "
              + Reports.figure(open.peakN())
              + " N, then collapsed "
              + open.describe(ticks.at(0))
              + ".");
    } else {
      suspect = new Suspect(open, ticks.at(0).minus(ticks.mean(open.age() + 3, 3)));
      jump = null;
    }
  }

  private boolean plain(Jump open) {
    double left = Math.min(open.shareLeft(ticks.at(0)), open.shareLeft(ticks.at(1)));
    return left > AIR_SHARE
        && !overload.standing()
        && open.size(open.cleanChange()) >= AT_ONCE_FACTOR * leastShare;
  }

  private void suspect(Jump open, Forces change) {
    // A cut that began or was interrupted abruptly will end abruptly too.
    boolean abruptCut = Math.sqrt(steepestOfCutSquare) >= 0.4 * engagement.levelN();
    boolean exit = abruptCut && open.shareLeft(ticks.mean(0, 3)) < AIR_SHARE / 2;
    if (!exit && !overload.standing() && open.size(change) >= leastShare) {
      suspect = new Suspect(open, change);
    }
  }

  private void follow(Suspect open) {
    if (!open.tick()) {
      return;
    }
    suspect = null;
    if (open.lasted()) {
      raise(
          open.jump,
          "The force jumped "
              + open.jump.describe(ticks.mean(0, 20))
              + " within milliseconds, and stayed there.");
    }
  }

  private void raise(Jump cause, String evidence) {
    jump = null;
    suspect = null;
    gateSquare = Double.POSITIVE_INFINITY;
    around.reports().raise(Check.BREAKAGE, cause.timeS(), evidence);
  }

  /** A jump that must outlast a slot in the part, and a late word from the CNC that explains it. */
  private final class Suspect {
    private final Jump jump;
    private final Forces change;
    private final int commands = around.motion().commands();
    private final int dueTicks = cadence.ticks(0.7 * around.exitHoldS());
    private int age;
    private int displacedTicks;

    Suspect(Jump jump, Forces change) {
      this.jump = jump;
      this.change = change;
    }

    /** Returns true when the verdict is due. */
    boolean tick() {
      displacedTicks += jump.displaced(ticks.at(0), change) ? 1 : 0;
      return ++age >= dueTicks;
    }

    boolean lasted() {
      return displacedTicks >= 0.85 * age && around.motion().commands() == commands;
    }
  }
}
