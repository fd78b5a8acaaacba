package io.lathewatch.mechanics.model;

import io.lathewatch.mechanics.MechanicsException;
import io.lathewatch.mechanics.geometry.Point;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/**
 * The chip as an elastic plate, held along the edge and squeezed normal to its plane (Hajdu et al.,
 * appendix A). With the squeeze prescribed, their wedge is a plane-strain triangle under a uniform
 * initial strain. The modulus and the size of the squeeze cancel out of the flow direction.
 */
final class CompressedPlate {
  private static final double POISSON = 0.3;
  private static final double LAME = POISSON / ((1 + POISSON) * (1 - 2 * POISSON));
  private static final double SHEAR = 1 / (2 * (1 + POISSON));
  private static final int HELD = -1;

  /** For each node, the index of its z unknown; its x unknown is the next. */
  private final int[] unknown;

  private final DMatrixSparseTriplet stiffness;
  private final DMatrixRMaj load;

  private CompressedPlate(ChipMesh mesh) {
    boolean[] used = new boolean[mesh.nodeCount()];
    mesh.triangles().forEach(triangle -> triangle.nodes().forEach(node -> used[node] = true));
    unknown = new int[used.length];
    int count = 0;
    for (int node = 0; node < used.length; node++) {
      boolean free = used[node] && !mesh.onEdge(node);
      unknown[node] = free ? count : HELD;
      count += free ? 2 : 0;
    }
    stiffness = new DMatrixSparseTriplet(count, count, 24 * mesh.triangles().size());
    load = new DMatrixRMaj(count, 1);
  }

  /** The size of each node's displacement in the plane (eq. 29). */
  static double[] displacements(ChipMesh mesh) {
    CompressedPlate plate = new CompressedPlate(mesh);
    mesh.triangles().forEach(plate::add);
    DMatrixRMaj moved = plate.solve();
    return Arrays.stream(plate.unknown)
        .mapToDouble(i -> i == HELD ? 0 : new Point(moved.get(i), moved.get(i + 1)).length())
        .toArray();
  }

  private void add(ChipMesh.Triangle triangle) {
    double area = triangle.areaMm2();
    for (int a = 0; a < 3; a++) {
      int row = unknown[triangle.nodes().get(a)];
      if (row == HELD) {
        continue;
      }
      Point slope = triangle.slopes().get(a);
      load.add(row, 0, LAME * area * slope.z());
      load.add(row + 1, 0, LAME * area * slope.x());
      for (int b = 0; b < 3; b++) {
        int column = unknown[triangle.nodes().get(b)];
        if (column >= row) {
          addBlock(row, column, slope.times(area), triangle.slopes().get(b));
        }
      }
    }
  }

  /** The Cholesky solver reads the upper triangle only. */
  private void addBlock(int row, int column, Point a, Point b) {
    double stretch = LAME + 2 * SHEAR;
    stiffness.addItem(row, column, stretch * a.z() * b.z() + SHEAR * a.x() * b.x());
    stiffness.addItem(row, column + 1, LAME * a.z() * b.x() + SHEAR * a.x() * b.z());
    stiffness.addItem(row + 1, column + 1, stretch * a.x() * b.x() + SHEAR * a.z() * b.z());
    if (column > row) {
      stiffness.addItem(row + 1, column, LAME * a.x() * b.z() + SHEAR * a.z() * b.x());
    }
  }

  private DMatrixRMaj solve() {
    DMatrixRMaj moved = new DMatrixRMaj(load.numRows, 1);
    if (load.numRows == 0) {
      return moved;
    }
    DMatrixSparseCSC matrix = DConvertMatrixStruct.convert(stiffness, (DMatrixSparseCSC) null);
    CommonOps_DSCC.duplicatesAdd(matrix, null);
    LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver =
        LinearSolverFactory_DSCC.cholesky(FillReducing.NONE);
    if (!solver.setA(matrix)) {
      throw new MechanicsException(
          "This chip is too thin for the curved-chip model to mesh. Use the model young.");
    }
    solver.solve(load, moved);
    return moved;
  }
}
