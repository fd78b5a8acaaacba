package io.lathewatch.mechanics.model;

import io.lathewatch.mechanics.geometry.Chip;
import io.lathewatch.mechanics.geometry.Point;
import io.lathewatch.mechanics.geometry.Rung;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Follows the chip's flow across a mesh, to find the curved chip thickness (Hajdu et al., eq. 14).
 */
final class Streamlines {
  private static final int STEPS_PER_THICKNESS = 6;
  private static final int MAX_STEPS = 200;
  private static final int BORDER_HALVINGS = 8;

  private final ChipMesh mesh;
  private final Point feed;
  private final double stepMm;
  private final double[] levels;
  private final Point[] atNodes;

  /** The directions go with the mesh's triangles, and are averaged onto its nodes. */
  Streamlines(Chip chip, ChipMesh mesh, List<Point> directions) {
    this.mesh = mesh;
    this.feed = chip.feedDirection();
    this.stepMm = chip.areaMm2() / chip.engagedEdge().lengthMm() / STEPS_PER_THICKNESS;
    this.levels = mesh.rungs().stream().mapToDouble(rung -> feed.cross(rung.foot())).toArray();
    this.atNodes = new Point[mesh.nodeCount()];
    Arrays.fill(atNodes, Point.ORIGIN);
    for (int i = 0; i < directions.size(); i++) {
      ChipMesh.Triangle triangle = mesh.triangles().get(i);
      for (int node : triangle.nodes()) {
        atNodes[node] = atNodes[node].plus(directions.get(i).times(triangle.areaMm2()));
      }
    }
    Arrays.setAll(atNodes, node -> atNodes[node].unit());
  }

  /** The length of the streamline through a point, from the edge to the free border. */
  double lengthMm(Point through) {
    return follow(through, stepMm) + follow(through, -stepMm);
  }

  private double follow(Point start, double signedStepMm) {
    Point at = start;
    Point heading = directionAt(start);
    for (int steps = 0; heading != null && steps < MAX_STEPS; steps++) {
      Point halfway = directionAt(at.plus(heading.times(signedStepMm / 2)));
      Point step = (halfway == null ? heading : halfway).times(signedStepMm);
      Point next = halfway == null ? null : directionAt(at.plus(step));
      if (next == null) {
        return (steps + shareInside(at, step, halfway == null ? 0.5 : 1)) * stepMm;
      }
      if (next.dot(heading) <= -0.5) {
        return (steps + 0.5) * stepMm;
      }
      at = at.plus(step);
      heading = next;
    }
    return heading == null ? 0 : MAX_STEPS * stepMm;
  }

  private double shareInside(Point from, Point step, double outsideShare) {
    double inside = 0;
    double outside = outsideShare;
    for (int i = 0; i < BORDER_HALVINGS; i++) {
      double middle = (inside + outside) / 2;
      if (directionAt(from.plus(step.times(middle))) == null) {
        outside = middle;
      } else {
        inside = middle;
      }
    }
    return (inside + outside) / 2;
  }

  /** Null outside the chip. */
  private @Nullable Point directionAt(Point point) {
    double level = feed.cross(point);
    int found = Arrays.binarySearch(levels, level);
    int row = found >= 0 ? found : -found - 2;
    if (row < 0 || row >= levels.length - 1) {
      return null;
    }
    double up = (level - levels[row]) / (levels[row + 1] - levels[row]);
    Rung low = mesh.rungs().get(row);
    Rung high = mesh.rungs().get(row + 1);
    double foot = feed.dot(low.foot().towards(high.foot(), up));
    double head = feed.dot(low.head().towards(high.head(), up));
    double across = (foot - feed.dot(point)) / (foot - head) * mesh.columns();
    if (!(across >= 0 && across < mesh.columns())) {
      return null;
    }
    return alongRung(row, across).towards(alongRung(row + 1, across), up).unit();
  }

  private Point alongRung(int row, double across) {
    int column = (int) across;
    int node = mesh.node(row, column);
    return atNodes[node].towards(atNodes[node + 1], across - column);
  }
}
