package io.lathewatch.mechanics;

import org.jspecify.annotations.Nullable;

/**
 * One row of a table of test cuts.
 *
 * @param edge names the cutting edge; a new value is a new edge
 * @param vbUm measured flank wear
 */
public record MeasuredCut(
    double apMm,
    double feedMm,
    Forces forces,
    @Nullable Double vcMMin,
    @Nullable String edge,
    @Nullable Double vbUm) {

  public MeasuredCut(double apMm, double feedMm, Forces forces) {
    this(apMm, feedMm, forces, null, null, null);
  }
}
