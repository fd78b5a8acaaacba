package io.lathewatch.agent.compensation;

import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.cnc.Diameter;
import java.util.ArrayList;
import java.util.List;

/** The three-pass method for a person with a gauge, whose readings may be mistyped. */
public record ThreePassByHand(double startMm, double targetMm) {
  /** What the gauge, the tool's setting and the stock can add to a shortfall. */
  private static final double SCATTER_MM = 0.03;

  public record NextPass(int pass, double programmedMm, List<String> warnings) {}

  /** What a pass was to take, and what it left of that. Both on diameter. */
  private record Cut(double askedMm, double shortMm) {}

  /** Takes up to two readings. Refuses one that cannot be, and warns of one that is unlikely. */
  public NextPass after(List<Double> measuredMm) {
    Diameter target = new Diameter(targetMm);
    Diameter before = new Diameter(startMm);
    Diameter programmed = ThreePass.first(before, target);
    List<Cut> cuts = new ArrayList<>();
    for (int pass = 1; pass <= measuredMm.size(); pass++) {
      Diameter left = new Diameter(measuredMm.get(pass - 1));
      requireBetween(pass, left, before, programmed);
      cuts.add(new Cut(inward(programmed, before), inward(programmed, left)));
      programmed =
          pass == 1
              ? ThreePass.second(target, programmed, left)
              : ThreePass.third(target, programmed, left);
      require(
          inward(programmed, left) > 0,
          "--measured %s is so far past what pass %d was programmed to that the next would cut nothing. Check the digits and the tool's setting."
              .formatted(left.mm(), pass));
      before = left;
    }
    return new NextPass(
        measuredMm.size() + 1, Math.round(programmed.mm() * 1e7) / 1e7, warnings(cuts));
  }

  /** How far one diameter lies beyond another, in the direction of the cut. */
  private double inward(Diameter one, Diameter other) {
    return Math.signum(targetMm - startMm) * one.minus(other).mm();
  }

  private static List<String> warnings(List<Cut> cuts) {
    List<String> warnings = new ArrayList<>();
    String advice = " Check the digits, or gauge again, before you cut.";
    if (!cuts.isEmpty()
        && Math.abs(cuts.get(0).shortMm()) > cuts.get(0).askedMm() / 2 + SCATTER_MM) {
      warnings.add(
          "pass 1 missed its diameter by %.3f mm, over half of its cut."
                  .formatted(Math.abs(cuts.get(0).shortMm()))
              + advice);
    }
    if (cuts.size() == 2 && !alike(cuts.get(0), cuts.get(1))) {
      warnings.add(
          "pass 2 fell short by %.3f mm, and pass 1 by %.3f mm. One bar does not bend so differently."
                  .formatted(cuts.get(1).shortMm(), cuts.get(0).shortMm())
              + advice);
    }
    return warnings;
  }

  /**
   * A shortfall stays the same where it is the tool's setting, and grows with the cut where it is
   * bending.
   */
  private static boolean alike(Cut first, Cut second) {
    double grownMm = first.shortMm() * second.askedMm() / first.askedMm();
    double slackMm = SCATTER_MM + Math.abs(first.shortMm()) / 2;
    return second.shortMm() >= Math.min(first.shortMm(), grownMm) - slackMm
        && second.shortMm() <= Math.max(first.shortMm(), grownMm) + slackMm;
  }

  private void requireBetween(int pass, Diameter left, Diameter before, Diameter programmed) {
    double share = left.minus(before).mm() / (targetMm - before.mm());
    require(
        share > 0 && share < 1,
        ("--measured %s cannot be what pass %d left: it was programmed to %.4f mm, and must leave a diameter between %s and %s mm."
                + " Check the digits, and that it is not a radius.")
            .formatted(left.mm(), pass, programmed.mm(), before.mm(), targetMm));
  }

  private static void require(boolean holds, String message) {
    if (!holds) {
      throw new BadInputException(message);
    }
  }
}
