package io.lathewatch.agent.signal.check;

import io.lathewatch.agent.signal.cut.Engagement;
import io.lathewatch.agent.signal.stream.Cadence;
import io.lathewatch.agent.signal.stream.SignalSettings.BreakageMode;
import io.lathewatch.agent.signal.stream.TickHistory;
import io.lathewatch.mechanics.Forces;
import org.jspecify.annotations.Nullable;

/**
 * Finds a jump of the unfiltered force that is steeper than this cut has shown and faster than the
 * machine can command. A large, clean jump is an alarm at once. A small one must last, and so must
 * a fall to nothing, which a slot in the part causes too.
 */
public final class BreakageCheck {
  /** At a lower rate, an exit is as steep as a fracture. */
  private static final double LEAST_RATE_HZ = 250;

  /** The roughness remembers this long, or a revolution: enough to have met every slot. */
  private static final double ROUGHNESS_S = 0.4;

  /**
   * A jump that is no alarm at once must last this long, for a slot to end or a control to speak.
   */
  private static final double LASTING_S = 0.245;

  /** When the part has dropped off, a parting tool may cut the pip for this long. */
  private static final double PIP_S = 0.6;

  /** On a slow spindle, it must last this share of the longest slot. */
  private static final double LASTING_SHARE = 0.7;

  /** A fracture has come to its new level within this time. */
  private static final double SETTLE_S = 0.005;

  /** A spike has collapsed within this time, or it was a heavier cut. */
  private static final double SPIKE_S = 0.025;

  /** A jump is so many times as steep as anything that the cut has lately shown. */
  private static final double BEYOND_ROUGHNESS = 1.8;

  /** Its first two ticks bring at least this share of the smallest jump. */
  private static final double ONSET_SHARE = 0.4;

  /** For an alarm at once, a jump is so many times the smallest, */
  private static final double AT_ONCE_FACTOR = 1.4;

  /** ends so many smallest cuts from the usual force, unlike a slot met during an entry, */
  private static final double AT_ONCE_CUTS = 2;

  /** and leaves this share of the force, which a slot does not. */
  private static final double AIR_SHARE = 0.2;

  /** After a hole in the signal, a jump's usual force needs so many ticks to be real again. */
  private static final int BLIND_TICKS = 128;

  private final CheckInputs inputs;
  private final Cadence cadence;
  private final Engagement engagement;
  private final TickHistory ticks;
  private final Roughness roughness = new Roughness();
  private final AbruptEdges abruptness = new AbruptEdges();
  private final double leastShare;
  private final boolean fast;
  private final int settleTicks;
  private double gateSquare = Double.POSITIVE_INFINITY;
  private int blindTicks;
  private @Nullable ForceJump jump;
  private @Nullable UnconfirmedJump suspect;

  public BreakageCheck(
      CheckInputs inputs, Cadence cadence, Engagement engagement, TickHistory ticks) {
    this.inputs = inputs;
    this.cadence = cadence;
    this.engagement = engagement;
    this.ticks = ticks;
    leastShare = inputs.settings().breakagePercent() / 100;
    fast = inputs.settings().breakage() == BreakageMode.FAST;
    settleTicks =
        Math.max(
            ForceJump.HELD_TICKS - 1,
            Math.min(ForceJump.LATEST_SETTLED_TICKS, cadence.ticks(SETTLE_S)));
  }

  static boolean possible(CheckInputs inputs, Cadence cadence) {
    return inputs.settings().breakage() != BreakageMode.OFF && cadence.rateHz() >= LEAST_RATE_HZ;
  }

  /** The signal has a hole, and what follows it is no jump. */
  public void blind() {
    blindTicks = BLIND_TICKS;
    jump = null;
    suspect = null;
  }

  public void tick() {
    roughness.tick(ticks);
    if (blindTicks > 0) {
      blindTicks--;
      return;
    }
    if (suspect != null && suspect.tick(ticks.at(0))) {
      judge(suspect);
    }
    if (jump == null && steep()) {
      jump = new ForceJump(ticks, engagement, Math.sqrt(roughness.square()), inputs.clock().nowS());
    }
    if (jump != null) {
      follow(jump);
    }
  }

  public void step() {
    roughness.step(inputs.clock().nowS(), inputs.motion().longerThanSlotS(ROUGHNESS_S));
    abruptness.step(engagement, roughness.square());
    if (!engagement.touching() && !engagement.mayHaveBegunInCut()) {
      inputs.reports().clear(Check.BREAKAGE);
    }
    if (inputs.reports().stands(Check.BREAKAGE)) {
      suspect = null;
    }
    boolean watching =
        possible(inputs, cadence)
            && engagement.surelyEntered()
            && !inputs.reports().stands(Check.BREAKAGE);
    double gateN =
        Math.max(ONSET_SHARE * leastShare * engagement.levelN(), inputs.settings().minCutN() / 2);
    gateSquare = watching ? gateN * gateN : Double.POSITIVE_INFINITY;
  }

  private boolean steep() {
    double square = ticks.changeSquare(0, 2);
    return square > gateSquare && square > BEYOND_ROUGHNESS * BEYOND_ROUGHNESS * roughness.square();
  }

  private void follow(ForceJump open) {
    open.tick();
    if (!open.fromLoad() || inputs.reports().overloaded()) {
      jump = null;
    } else if (open.spikedAndCollapsed()) {
      collapsed(open);
    } else if (fast && open.age() <= settleTicks && plain(open)) {
      raise(open, "The force jumped " + open.describe(inputs, ticks.at(1)));
    } else if (open.age() == ForceJump.SHAPED_TICKS) {
      suspect(open, open.settledChange(settleTicks), abruptness.seen());
    } else if (open.age() > Math.max(ForceJump.SHAPED_TICKS, cadence.ticks(SPIKE_S))) {
      jump = null;
    }
  }

  private void collapsed(ForceJump open) {
    jump = null;
    if (fast && open.outOfCalm()) {
      raise(
          open,
          "The force spiked to %s N, then collapsed %s"
              .formatted(Reports.figure(open.peakN()), open.describe(inputs, ticks.at(0))));
    } else {
      suspect(open, open.change(), false);
    }
  }

  private boolean plain(ForceJump open) {
    double left = Math.min(open.shareLeft(ticks.at(0)), open.shareLeft(ticks.at(1)));
    return left > AIR_SHARE
        && !mayBePip(open)
        && open.outOfCalm()
        && open.fromUsualN(ticks.at(0)) >= AT_ONCE_CUTS * inputs.settings().minCutN()
        && open.size(open.cleanChange()) >= AT_ONCE_FACTOR * leastShare;
  }

  private boolean mayBePip(ForceJump open) {
    return inputs.tool().operation().mayBePip(open.shareLeft(ticks.at(0)));
  }

  private void suspect(ForceJump open, Forces change, boolean mayBeExit) {
    if (open.size(change) >= leastShare) {
      int dueTicks =
          cadence.ticks(
              Math.max(
                  mayBePip(open) ? PIP_S : LASTING_S,
                  LASTING_SHARE * inputs.motion().longerThanSlotS(inputs.settings().exitHoldS())));
      suspect = new UnconfirmedJump(open, change, mayBeExit, inputs, dueTicks);
    }
  }

  private void judge(UnconfirmedJump due) {
    suspect = null;
    if (due.confirmed() && !inputs.reports().overloaded()) {
      raise(
          due.jump(),
          "The force jumped " + due.jump().describe(inputs, due.mean()) + " and stayed there");
    }
  }

  private void raise(ForceJump cause, String what) {
    jump = null;
    suspect = null;
    gateSquare = Double.POSITIVE_INFINITY;
    long delayMs = Math.round(1000 * (inputs.clock().nowS() - cause.timeS() + cadence.tickS()));
    inputs
        .reports()
        .raise(Check.BREAKAGE, cause.timeS(), what + "; the verdict took " + delayMs + " ms.");
  }
}
