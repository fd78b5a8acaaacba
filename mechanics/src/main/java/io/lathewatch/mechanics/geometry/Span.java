package io.lathewatch.mechanics.geometry;

/**
 * A stretch of edge over which the chip has no kink.
 *
 * @param detail its share of the full number of divisions. It depends on the tool alone, so that
 *     divisions move smoothly with depth and feed, and forces do not jump.
 */
record Span(Piece piece, double detail) {
  int divisions(int full) {
    return Math.max(2, (int) Math.ceil(full * detail));
  }
}
