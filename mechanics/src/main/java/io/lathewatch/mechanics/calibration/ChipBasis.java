package io.lathewatch.mechanics.calibration;

import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.geometry.Chip;
import io.lathewatch.mechanics.geometry.Tool;
import io.lathewatch.mechanics.model.ModelSpec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The forces of a chip model for one unit of each of kuc, kvc, kue and kve. It is linear in those,
 * so each cut is solved once, however many fits follow.
 */
final class ChipBasis {
  private static final List<String> NAMES = List.of("kuc", "kvc", "kue", "kve");

  record Units(List<Forces> perCoefficient, double engagedMm) {
    Forces times(double[] coefficients) {
      Forces sum = Forces.ZERO;
      for (int i = 0; i < perCoefficient.size(); i++) {
        sum = sum.plus(perCoefficient.get(i).times(coefficients[i]));
      }
      return sum;
    }
  }

  private final Tool tool;
  private final ModelSpec fixed;
  private final Map<CutSize, Units> solved = new HashMap<>();

  /** {@code fixed} holds the coefficients that are not fitted. */
  ChipBasis(Tool tool, ModelSpec fixed) {
    this.tool = tool;
    this.fixed = fixed;
  }

  Units at(CutSize size) {
    return solved.computeIfAbsent(size, cut -> solve(tool.chip(cut.apMm(), cut.feedMm())));
  }

  ModelSpec spec(double[] coefficients) {
    return ModelSpec.of(fixed.kind(), NAMES, coefficients).with(fixed.coefficients());
  }

  private Units solve(Chip chip) {
    List<Forces> forces = new ArrayList<>();
    for (int i = 0; i < NAMES.size(); i++) {
      double[] unit = new double[NAMES.size()];
      unit[i] = 1;
      forces.add(spec(unit).chipModel(tool).forces(chip));
    }
    return new Units(forces, chip.engagedEdge().lengthMm());
  }
}
