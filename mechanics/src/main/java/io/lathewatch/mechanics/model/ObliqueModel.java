package io.lathewatch.mechanics.model;

import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.geometry.Chip;
import io.lathewatch.mechanics.geometry.Piece;

/** Sums small oblique cuts over the chip's area and along its edge (Hajdu et al., eq. 19). */
record ObliqueModel(ChipFlow flow, CuttingLaw law, RakeFace face) implements ChipModel {
  private static final int SEGMENTS_PER_SPAN = 64;

  @Override
  public Forces forces(Chip chip) {
    return chip.areaMm2() > 0 ? shearing(chip).plus(ploughing(chip)) : Forces.ZERO;
  }

  private Forces shearing(Chip chip) {
    Forces sum = Forces.ZERO;
    for (ChipFlow.Element element : flow.elements(chip)) {
      RakeFace.Oblique cut = face.along(element.direction());
      CuttingLaw.Pressures pressures =
          law.shearing().at(element.thicknessMm(), cut.rakeRad(), cut.inclinationRad());
      sum = sum.plus(cut.load(pressures.kuc(), pressures.kvc()).times(element.areaMm2()));
    }
    return sum;
  }

  private Forces ploughing(Chip chip) {
    Forces sum = Forces.ZERO;
    for (Piece segment : chip.edgeSegments(SEGMENTS_PER_SPAN)) {
      Forces perMm = face.along(segment.normalAt(0.5)).load(law.kue(), law.kve());
      sum = sum.plus(perMm.times(segment.lengthMm()));
    }
    return sum;
  }
}
