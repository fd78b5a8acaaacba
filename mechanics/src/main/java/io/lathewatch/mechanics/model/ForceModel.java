package io.lathewatch.mechanics.model;

import io.lathewatch.mechanics.Forces;

/** A tool's forces in steady turning. */
@FunctionalInterface
public interface ForceModel {
  Forces forces(double apMm, double feedMm);
}
