package io.lathewatch.mechanics.model;

import io.lathewatch.mechanics.geometry.Chip;
import io.lathewatch.mechanics.geometry.Point;
import io.lathewatch.mechanics.geometry.Rung;
import java.util.ArrayList;
import java.util.List;

/**
 * Triangles between the rungs of a chip. The nodes move smoothly with depth and feed, as those of a
 * free triangulation would not, and their order gives a narrow band to the stiffness matrix.
 */
final class ChipMesh {
  /** Corner nodes run anticlockwise. Each slope is the gradient of that corner's shape function. */
  record Triangle(List<Integer> nodes, List<Point> slopes, Point centre, double areaMm2) {
    Point gradient(double[] atNodes) {
      Point sum = Point.ORIGIN;
      for (int corner = 0; corner < 3; corner++) {
        sum = sum.plus(slopes.get(corner).times(atNodes[nodes.get(corner)]));
      }
      return sum;
    }
  }

  private final Chip chip;
  private final List<Rung> rungs;
  private final int columns;
  private final List<Triangle> triangles = new ArrayList<>();
  private final double leastAreaMm2;

  ChipMesh(Chip chip, int rowsPerSpan, int columns) {
    this.chip = chip;
    this.rungs = chip.ladder(rowsPerSpan);
    this.columns = columns;
    this.leastAreaMm2 = 1e-12 * chip.areaMm2();
    for (int row = 0; row + 1 < rungs.size(); row++) {
      for (int column = 0; column < columns; column++) {
        addCell(node(row, column), node(row + 1, column));
      }
    }
  }

  List<Rung> rungs() {
    return rungs;
  }

  List<Triangle> triangles() {
    return triangles;
  }

  int columns() {
    return columns;
  }

  int nodeCount() {
    return rungs.size() * (columns + 1);
  }

  int node(int row, int column) {
    return row * (columns + 1) + column;
  }

  boolean onEdge(int node) {
    int row = node / (columns + 1);
    int column = node % (columns + 1);
    boolean border = column == columns || row == 0 || row == rungs.size() - 1;
    return column == 0 || (border && chip.nearestFoot(position(node)).distanceMm() < 1e-8);
  }

  private Point position(int node) {
    return rungs.get(node / (columns + 1)).pointAt((double) (node % (columns + 1)) / columns);
  }

  /** Splits along the shorter diagonal; the margin keeps rounding from deciding for rectangles. */
  private void addCell(int low, int high) {
    double rising = position(low).minus(position(high + 1)).length();
    double falling = position(high).minus(position(low + 1)).length();
    if (rising <= falling * (1 + 1e-9)) {
      addTriangle(low, high, high + 1);
      addTriangle(low, high + 1, low + 1);
    } else {
      addTriangle(low, high, low + 1);
      addTriangle(high, high + 1, low + 1);
    }
  }

  private void addTriangle(int first, int second, int third) {
    Point a = position(first);
    Point b = position(second);
    Point c = position(third);
    double twice = b.minus(a).cross(c.minus(a));
    if (twice / 2 > leastAreaMm2) {
      List<Point> slopes = List.of(slope(b, c, twice), slope(c, a, twice), slope(a, b, twice));
      Point centre = a.plus(b).plus(c).times(1.0 / 3);
      triangles.add(new Triangle(List.of(first, second, third), slopes, centre, twice / 2));
    }
  }

  private static Point slope(Point from, Point to, double twiceArea) {
    return to.minus(from).left().times(1 / twiceArea);
  }
}
