package io.lathewatch.mechanics.wear;

/**
 * What explains one measured force: a load on the wear land, a depth and a hardness.
 *
 * @param nPerMm normal to the engaged edge; it scatters about zero for a sharp one
 * @param sigmaNPerMm one standard deviation of that load, mostly the force model's own error
 * @param apMm the depth that seems to have been cut
 * @param hardness the chip force over that of the calibrated material
 */
public record LandLoad(double nPerMm, double sigmaNPerMm, double apMm, double hardness) {}
