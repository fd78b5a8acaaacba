package io.lathewatch.mechanics.geometry;

/**
 * The point of the engaged edge that is nearest to a point of the chip.
 *
 * @param alongMm from the trailing end of the engaged edge
 */
public record Foot(Point point, Point normal, double alongMm, double distanceMm) {}
