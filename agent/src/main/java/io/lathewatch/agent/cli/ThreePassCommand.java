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

  record NextPass(int pass, double programmedMm) {}

  @Override
  public void run() {
    validate();
    Diameter target = new Diameter(targetMm);
    Diameter before = new Diameter(startMm);
    Diameter programmed = ThreePass.first(before, target);
    for (int pass = 1; pass <= measuredMm.size(); pass++) {
      Diameter left = new Diameter(measuredMm.get(pass - 1));
      requireBetween(pass, left, before, programmed);
      programmed =
          pass == 1
              ? ThreePass.second(target, programmed, left)
              : ThreePass.third(target, programmed, left);
      before = left;
    }
    NextPass next = new NextPass(measuredMm.size() + 1, Math.round(programmed.mm() * 1e7) / 1e7);
    output.result(
        next,
        out ->
            out.printf(
                "Pass %d: program a diameter of %.4f mm.%n", next.pass(), next.programmedMm()));
  }

  private void validate() {
    JobFlags.require(
        startMm > 0 && targetMm > 0 && startMm < 1e5 && targetMm < 1e5,
        "--start and --target must be diameters in mm, above 0.");
    JobFlags.require(startMm != targetMm, "--start equals --target, so there is no stock to cut.");
    JobFlags.require(
        measuredMm.size() <= 2, "Give --measured at most twice: the third pass finishes the part.");
  }

  private void requireBetween(int pass, Diameter left, Diameter before, Diameter programmed) {
    double share = left.minus(before).mm() / (targetMm - before.mm());
    JobFlags.require(
        share > 0 && share < 1,
        ("--measured %s cannot be what pass %d left: it was programmed to %.4f mm, and must leave a diameter between %s and %s mm."
                + " Check the digits, and that it is not a radius.")
            .formatted(left.mm(), pass, programmed.mm(), before.mm(), targetMm));
  }
}
