package io.lathewatch.agent.cli;

import io.lathewatch.agent.compensation.ThreePass;
import io.lathewatch.drivers.cnc.Diameter;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The three-pass method for a person with a gauge. */
@Command(
    name = "three-pass",
    description = "Give the next pass's diameter in the three-pass method, for gauging by hand.",
    footer = {
      "%nExample: after passes 1 and 2 have left 20.8 and 21.88 mm,",
      "  lathewatch three-pass --start 20 --target 23 --measured 20.8 --measured 21.88"
    })
final class ThreePassCommand implements Runnable {
  /** What the gauge, the tool's setting and the stock can add to a shortfall. */
  private static final double SCATTER_MM = 0.03;

  @Option(
      names = "--start",
      required = true,
      paramLabel = "MM",
      description = "The diameter before the first pass.")
  private double startMm;

  @Option(
      names = "--target",
      required = true,
      paramLabel = "MM",
      description = "The finished diameter.")
  private double targetMm;

  @Option(
      names = "--measured",
      paramLabel = "MM",
      description = "The diameter after pass 1; again for pass 2.")
  private List<Double> measuredMm = new ArrayList<>();

  @Mixin private Output output;

  record NextPass(int pass, double programmedMm, List<String> warnings) {}

  /** What a pass was to take, and what it left of that. Both on diameter. */
  private record Cut(double askedMm, double shortMm) {}

  @Override
  public void run() {
    validate();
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
      Flags.require(
          inward(programmed, left) > 0,
          "--measured %s is so far past what pass %d was programmed to that the next would cut nothing. Check the digits and the tool's setting."
              .formatted(left.mm(), pass));
      before = left;
    }
    NextPass next =
        new NextPass(
            measuredMm.size() + 1, Math.round(programmed.mm() * 1e7) / 1e7, warnings(cuts));
    next.warnings().forEach(warning -> output.progress().println("Warning: " + warning));
    output.result(
        next,
        out ->
            out.printf(
                "Pass %d: program a diameter of %.4f mm.%n", next.pass(), next.programmedMm()));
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

  private void validate() {
    Flags.require(
        startMm > 0 && targetMm > 0 && startMm < 1e5 && targetMm < 1e5,
        "--start and --target must be diameters in mm, above 0.");
    Flags.require(startMm != targetMm, "--start equals --target, so there is no stock to cut.");
    Flags.require(
        measuredMm.size() <= 2, "Give --measured at most twice: the third pass finishes the part.");
  }

  private void requireBetween(int pass, Diameter left, Diameter before, Diameter programmed) {
    double share = left.minus(before).mm() / (targetMm - before.mm());
    Flags.require(
        share > 0 && share < 1,
        ("--measured %s cannot be what pass %d left: it was programmed to %.4f mm, and must leave a diameter between %s and %s mm."
                + " Check the digits, and that it is not a radius.")
            .formatted(left.mm(), pass, programmed.mm(), before.mm(), targetMm));
  }
}
