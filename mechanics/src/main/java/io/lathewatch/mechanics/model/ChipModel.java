package io.lathewatch.mechanics.model;

import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.geometry.Chip;

/** A model that works from the chip's shape, and so also covers entry and threading. */
@FunctionalInterface
public interface ChipModel {
  Forces forces(Chip chip);
}
