package io.lathewatch.agent.signal.check;

import io.lathewatch.agent.signal.stream.MachineMotion;
import io.lathewatch.mechanics.Forces;

/** A jump that must outlast a slot in the part, and a late word from the CNC that explains it. */
final class UnconfirmedJump {
  /** The force must stay on the far side for this share of the time; a slot gives it back. */
  private static final double DISPLACED_SHARE = 0.85;

  /** With less of the force left, the tool is in air. */
  private static final double AIR_SHARE = 0.07;

  /** A tool that feeds along the radius has left the work once it has so little for so long. */
  private static final double GONE_SHARE = 0.1;

  private static final int GONE_TICKS = 20;

  private final ForceJump jump;
  private final Forces change;
  private final boolean mayBeExit;
  private final boolean radial;
  private final MachineMotion motion;
  private final int commands;
  private final int dueTicks;
  private Forces sum = Forces.ZERO;
  private int age;
  private int displacedTicks;
  private int goneTicks;

  UnconfirmedJump(
      ForceJump jump, Forces change, boolean mayBeExit, CheckInputs inputs, int dueTicks) {
    this.jump = jump;
    this.change = change;
    this.mayBeExit = mayBeExit;
    motion = inputs.motion();
    radial = inputs.tool().operation().radial();
    this.dueTicks = dueTicks;
    commands = motion.commands();
  }

  /** Returns true when the verdict is due. */
  boolean tick(Forces reading) {
    sum = sum.plus(reading);
    displacedTicks += jump.displaced(reading, change) ? 1 : 0;
    goneTicks += jump.shareLeft(reading) < GONE_SHARE ? 1 : 0;
    return ++age >= dueTicks;
  }

  boolean confirmed() {
    boolean exit =
        (mayBeExit && jump.shareLeft(mean()) < AIR_SHARE) || (radial && goneTicks >= GONE_TICKS);
    return !exit && displacedTicks >= DISPLACED_SHARE * age && motion.commands() == commands;
  }

  Forces mean() {
    return sum.times(1.0 / age);
  }

  ForceJump jump() {
    return jump;
  }
}
