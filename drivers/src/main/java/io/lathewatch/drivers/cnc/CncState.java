package io.lathewatch.drivers.cnc;

/**
 * What the control is doing.
 *
 * @param running a program is in progress, also in a feed hold or at an M0; false after a reset
 * @param feedMmMin the actual feed, override included; 0 at a standstill or in a feed hold
 * @param section set by the NC program while it feeds in a monitored section, else 0
 * @param edgeCount the NC program changes it when the active tool has got a new cutting edge
 */
public record CncState(
    String program,
    boolean running,
    int tool,
    double spindleRpm,
    double feedMmMin,
    double overridePercent,
    int section,
    int edgeCount) {
  public static final CncState UNKNOWN = new CncState("", false, 0, 0, 0, 100, 0, 0);
}
