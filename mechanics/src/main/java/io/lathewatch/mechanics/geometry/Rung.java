package io.lathewatch.mechanics.geometry;

/** The path through the chip, against the feed, from a point of the edge. */
public record Rung(Point foot, Point head) {
  public Point pointAt(double share) {
    return foot.towards(head, share);
  }

  double lengthMm() {
    return head.minus(foot).length();
  }
}
