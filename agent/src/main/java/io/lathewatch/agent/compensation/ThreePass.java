package io.lathewatch.agent.compensation;

import io.lathewatch.drivers.cnc.Diameter;

/**
 * The three-pass method of Sørby and Sundseth, as the NTNU thesis "Cutting forces in turning
 * operations" sums it up. Passes 2 and 3 cut equally deep and so deflect alike. It holds for a bore
 * and for a shaft.
 */
public final class ThreePass {
  private ThreePass() {}

  public static Diameter first(Diameter start, Diameter target) {
    return new Diameter(start.mm() + target.minus(start).mm() / 3);
  }

  public static Diameter second(Diameter target, Diameter programmedFirst, Diameter leftByFirst) {
    return new Diameter(programmedFirst.mm() + target.minus(leftByFirst).mm() / 2);
  }

  public static Diameter third(Diameter target, Diameter programmedSecond, Diameter leftBySecond) {
    return target.plus(programmedSecond.minus(leftBySecond));
  }
}
