package io.lathewatch.mechanics.model;

import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.geometry.Chip;
import io.lathewatch.mechanics.geometry.Point;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The curved uncut chip thickness of Hajdu, Astarloa and Dombovari (arXiv:2111.00795): the chip
 * flows up the gradient of a compressed plate's displacement.
 */
record CurvedChip(RakeFace face, int rowsPerSpan, int columns) implements ChipFlow {
  CurvedChip(RakeFace face) {
    this(face, 16, 10);
  }

  @Override
  public List<Element> elements(Chip chip) {
    ChipMesh mesh = new ChipMesh(chip, rowsPerSpan, columns);
    double[] displacements = CompressedPlate.displacements(mesh);
    List<ChipMesh.Triangle> triangles = mesh.triangles();
    List<Point> flow = triangles.stream().map(t -> direction(chip, t, displacements)).toList();
    Streamlines lines = new Streamlines(chip, mesh, flow.stream().map(this::onRakeFace).toList());
    // The triangles cut the arcs short by a little, which this gives back.
    double toTrueArea =
        chip.areaMm2() / triangles.stream().mapToDouble(ChipMesh.Triangle::areaMm2).sum();
    return IntStream.range(0, triangles.size())
        .mapToObj(
            i ->
                new Element(
                    triangles.get(i).areaMm2() * toTrueArea,
                    flow.get(i),
                    () -> lines.lengthMm(triangles.get(i).centre())))
        .toList();
  }

  /** Eq. 32. A triangle with every corner on the edge has no gradient, and follows the normal. */
  private static Point direction(Chip chip, ChipMesh.Triangle triangle, double[] displacements) {
    Point gradient = triangle.gradient(displacements);
    return gradient.length() > 0 ? gradient.unit() : chip.nearestFoot(triangle.centre()).normal();
  }

  /** Eq. 13, seen in the reference plane. */
  private Point onRakeFace(Point direction) {
    Forces flow = face.along(direction).friction();
    return new Point(-flow.ffN(), flow.fpN()).unit();
  }
}
