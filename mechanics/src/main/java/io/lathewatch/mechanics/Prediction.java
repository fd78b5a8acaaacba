package io.lathewatch.mechanics;

/**
 * The forces expected of a sharp tool.
 *
 * @param sigma one standard deviation of each component; it grows outside the calibrated range
 */
public record Prediction(Forces forces, Forces sigma, EngagedEdge edge, boolean inRange) {}
