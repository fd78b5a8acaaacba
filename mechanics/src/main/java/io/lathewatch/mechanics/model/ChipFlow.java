package io.lathewatch.mechanics.model;

import io.lathewatch.mechanics.EngagedEdge;
import io.lathewatch.mechanics.geometry.Chip;
import io.lathewatch.mechanics.geometry.Point;
import io.lathewatch.mechanics.geometry.Slices;
import java.util.List;
import java.util.function.DoubleSupplier;

/** An assumption on which way each part of the chip leaves the edge, and how thick it is there. */
@FunctionalInterface
interface ChipFlow {
  /** All of the chip leaves normal to the chord between the ends of the engaged edge. */
  ChipFlow COLWELL =
      chip -> {
        EngagedEdge edge = chip.engagedEdge();
        Point chord = new Point(edge.passiveShareMm(), edge.feedShareMm());
        double area = chip.areaMm2();
        return List.of(new Element(area, chord.unit().left(), () -> area / chord.length()));
      };

  /** Each slice leaves normal to its own piece of the edge. */
  ChipFlow YOUNG =
      chip -> {
        Slices slices = new Slices(chip);
        return slices.bits().stream()
            .map(b -> new Element(b.areaMm2(), b.foot().normal(), () -> slices.thicknessMm(b)))
            .toList();
      };

  record Element(double areaMm2, Point direction, DoubleSupplier thicknessMm) {}

  List<Element> elements(Chip chip);
}
