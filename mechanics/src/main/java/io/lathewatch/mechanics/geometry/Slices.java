package io.lathewatch.mechanics.geometry;

import java.util.ArrayList;
import java.util.List;

/**
 * The chip cut into straight slices normal to the edge (Young, 1987). Each bit of area goes to the
 * nearest point of the edge, so slices end where they would cross and no area counts twice.
 */
public final class Slices {
  private static final int PARTS_PER_RUNG = 3;
  private static final double SAME_DIRECTION = Math.cos(Math.toRadians(6));
  private static final int MAX_HALVINGS = 12;

  /** A bit of the chip's area, and the foot of the slice that it lies in. */
  public record Bit(Point centre, double areaMm2, Foot foot) {}

  private final Chip chip;
  private final List<Bit> bits = new ArrayList<>();
  private final List<Point> border = new ArrayList<>();
  private final List<Piece> edge;

  public Slices(Chip chip) {
    this.chip = chip;
    this.edge = chip.edgeSegments(16);
    chip.strips().forEach(this::divide);
  }

  public List<Bit> bits() {
    return bits;
  }

  /** The length of the bit's slice: to the chip's border, or to where it meets another slice. */
  public double thicknessMm(Bit bit) {
    Foot foot = bit.foot();
    Point direction =
        foot.distanceMm() > 1e-9 ? bit.centre().minus(foot.point()).unit() : foot.normal();
    double toBorder = foot.distanceMm() + toBorder(bit.centre(), direction);
    return Math.max(foot.distanceMm(), Math.min(toBorder, toOtherSlice(foot.point(), direction)));
  }

  private void divide(Chip.Strip strip) {
    Foot start = chip.nearestFoot(strip.rung().foot());
    for (int i = 0; i < PARTS_PER_RUNG; i++) {
      double to = (i + 1.0) / PARTS_PER_RUNG;
      Foot end = chip.nearestFoot(strip.rung().pointAt(to));
      divide(strip, (double) i / PARTS_PER_RUNG, to, start, end, 0);
      start = end;
    }
  }

  private void divide(
      Chip.Strip strip, double from, double to, Foot start, Foot end, int halvings) {
    double middle = (from + to) / 2;
    Point centre = strip.rung().pointAt(middle);
    Foot foot = chip.nearestFoot(centre);
    if (halvings == MAX_HALVINGS || start.normal().dot(end.normal()) >= SAME_DIRECTION) {
      bits.add(new Bit(centre, strip.areaMm2() * (to - from), foot));
    } else {
      divide(strip, from, middle, start, foot, halvings + 1);
      divide(strip, middle, to, foot, end, halvings + 1);
    }
  }

  /** The radius of the largest circle that touches the edge at the foot and crosses it nowhere. */
  private double toOtherSlice(Point foot, Point direction) {
    double least = Double.POSITIVE_INFINITY;
    for (Piece segment : edge) {
      Point other = segment.to().minus(foot);
      double rise = other.dot(direction);
      if (rise > 1e-9) {
        least = Math.min(least, other.dot(other) / (2 * rise));
      }
    }
    return least;
  }

  /** To the first side of the border, which runs anticlockwise, that the ray leaves through. */
  private double toBorder(Point start, Point direction) {
    List<Point> corners = border();
    double least = Double.POSITIVE_INFINITY;
    Point from = corners.get(corners.size() - 1);
    for (Point to : corners) {
      double fromSide = direction.cross(from.minus(start));
      double toSide = direction.cross(to.minus(start));
      if (fromSide <= 0 && toSide > 0) {
        double reach = from.towards(to, fromSide / (fromSide - toSide)).minus(start).dot(direction);
        least = reach >= 0 ? Math.min(least, reach) : least;
      }
      from = to;
    }
    return Double.isFinite(least) ? least : 0;
  }

  private List<Point> border() {
    if (border.isEmpty()) {
      for (Rung rung : chip.ladder(32)) {
        border.add(rung.foot());
        border.add(0, rung.head());
      }
    }
    return border;
  }
}
