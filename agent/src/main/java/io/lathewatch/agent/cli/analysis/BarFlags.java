package io.lathewatch.agent.cli.analysis;

import io.lathewatch.agent.config.slips.ShapeSlips;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.text.TextFile;
import io.lathewatch.mechanics.deflection.BarStep;
import io.lathewatch.mechanics.deflection.Compliance;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that say how the tool gives way. */
final class BarFlags {
  private static final String NUMBER = "\\s*(\\d+\\.?\\d*)\\s*";
  private static final Pattern STEP =
      Pattern.compile(NUMBER + "(?:/" + NUMBER + ")?[xX×]" + NUMBER);

  @Option(
      names = "--bar",
      paramLabel = "DxL",
      description =
          "A boring bar's diameter and overhang in mm: 40x320, or 40/20x320 if hollow. Repeat it for steps, from the clamp.")
  private List<String> steps = new ArrayList<>();

  @Option(
      names = "--modulus-gpa",
      paramLabel = "GPA",
      description = "The bar's modulus. Default 210.")
  private @Nullable Double modulusGpa;

  @Option(
      names = "--compliance",
      split = ",",
      hideParamSyntax = true,
      paramLabel = "C11,...,C33",
      description = "A measured matrix in µm/N, row by row in the order Fc, Ff, Fp.")
  private List<Double> matrix = new ArrayList<>();

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  /** Null for a rigid tool. */
  @Nullable Compliance compliance() {
    if (steps.isEmpty() && modulusGpa != null) {
      throw new BadInputException("--modulus-gpa describes a bar. Add --bar DxL.");
    }
    if (matrix.isEmpty()) {
      return steps.isEmpty() ? null : ofSteps();
    }
    if (matrix.size() != 9 || !steps.isEmpty()) {
      throw new BadInputException("--compliance takes nine numbers, and stands in place of --bar.");
    }
    return new Compliance(
        List.of(matrix.subList(0, 3), matrix.subList(3, 6), matrix.subList(6, 9)));
  }

  private Compliance ofSteps() {
    List<BarStep> bar = steps.stream().map(this::step).toList();
    ShapeSlips.ofBar(bar)
        .ifPresent(
            slip -> command.commandLine().getErr().printf("WARNING: --bar is %s%n", slip).flush());
    return Compliance.ofBar(bar);
  }

  private BarStep step(String text) {
    Matcher sizes = STEP.matcher(text);
    if (!sizes.matches()) {
      throw new BadInputException(
          "--bar "
              + TextFile.quote(text)
              + " is not a diameter and a length in mm, such as 40x320 or 40/20x320.");
    }
    return new BarStep(
        Double.parseDouble(sizes.group(3)),
        Double.parseDouble(sizes.group(1)),
        Double.parseDouble(Objects.requireNonNullElse(sizes.group(2), "0")),
        Objects.requireNonNullElse(modulusGpa, BarStep.STEEL_GPA));
  }
}
