package io.lathewatch.mechanics.model;

import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.geometry.Tool;

/** The rise of the force as a tool feeds into a square shoulder. */
public final class EntryTransient {
  private final Tool tool;
  private final ChipModel model;
  private final double apMm;
  private final double feedMm;
  private final Forces steadyMiss;
  private final double steadyFcN;

  /** The rise follows the chip model, and is brought to end at the {@code steady} forces. */
  public EntryTransient(Tool tool, ChipModel model, double apMm, double feedMm, Forces steady) {
    this.tool = tool;
    this.model = model;
    this.apMm = apMm;
    this.feedMm = feedMm;
    Forces own = model.forces(tool.chip(apMm, feedMm));
    steadyMiss = steady.minus(own);
    steadyFcN = own.fcN();
  }

  /** The forces when the tool has fed so far past its first touch. */
  public Forces at(double travelMm) {
    Forces own = model.forces(tool.entryChip(apMm, feedMm, travelMm));
    return steadyFcN == 0 ? own : own.plus(steadyMiss.times(own.fcN() / steadyFcN));
  }
}
