package io.lathewatch.mechanics;

/**
 * The part of the edge that is in the cut. A uniform load of 1 N/mm normal to it adds {@code
 * feedShareMm} newtons to Ff and {@code passiveShareMm} newtons to Fp.
 */
public record EngagedEdge(double lengthMm, double feedShareMm, double passiveShareMm) {}
