package io.lathewatch.agent.cli.analysis;

import io.lathewatch.agent.cli.common.Flags;
import io.lathewatch.agent.cli.common.Output;
import io.lathewatch.agent.compensation.ThreePassByHand;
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
public final class ThreePassCommand implements Runnable {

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

  @Override
  public void run() {
    validate();
    ThreePassByHand.NextPass next = new ThreePassByHand(startMm, targetMm).after(measuredMm);
    next.warnings().forEach(warning -> output.progress().println("Warning: " + warning));
    output.result(
        next,
        out ->
            out.printf(
                "Pass %d: program a diameter of %.4f mm.%n", next.pass(), next.programmedMm()));
  }

  private void validate() {
    Flags.require(
        startMm > 0 && targetMm > 0 && startMm < 1e5 && targetMm < 1e5,
        "--start and --target must be diameters in mm, above 0.");
    Flags.require(startMm != targetMm, "--start equals --target, so there is no stock to cut.");
    Flags.require(
        measuredMm.size() <= 2, "Give --measured at most twice: the third pass finishes the part.");
  }
}
