package io.lathewatch.mechanics.geometry;

import java.util.Optional;
import java.util.stream.Stream;

/** The first letter of an insert's code. */
enum InsertShape {
  A(85, "parallelogram"),
  B(82, "parallelogram"),
  C(80, "diamond"),
  D(55, "diamond"),
  E(75, "diamond"),
  H(120, "hexagon"),
  K(55, "parallelogram"),
  L(90, "rectangle"),
  M(86, "diamond"),
  O(135, "octagon"),
  P(108, "pentagon"),
  R(0, "round"),
  S(90, "square"),
  T(60, "triangle"),
  V(35, "diamond"),
  W(80, "trigon");

  final int noseAngleDeg;
  final String word;

  InsertShape(int noseAngleDeg, String word) {
    this.noseAngleDeg = noseAngleDeg;
    this.word = word;
  }

  static Optional<InsertShape> of(String letter) {
    return Stream.of(values()).filter(shape -> shape.name().equals(letter)).findFirst();
  }

  /** The others have a length and a width. */
  boolean hasInscribedCircle() {
    return this != A && this != B && this != K && this != L;
  }

  /** The size in the ISO code: the whole millimetres of the edge's length. */
  double isoSize(double circleMm) {
    double nose = Math.toRadians(noseAngleDeg);
    double edgePerCircle =
        switch (this) {
          case R -> 1;
          case C, D, E, M, V -> 1 / Math.sin(nose);
          case W -> (1 / Math.tan(nose / 2) + 1 / Math.tan(nose)) / 2;
          default -> 1 / Math.tan(nose / 2);
        };
    // A triangle of 21.997 mm is a 22.
    return Math.floor(circleMm * edgePerCircle + 0.01);
  }
}
