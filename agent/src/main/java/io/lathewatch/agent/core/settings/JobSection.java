package io.lathewatch.agent.core.settings;

import io.lathewatch.drivers.cnc.CncState;
import io.lathewatch.mechanics.calibration.Calibration;
import org.jspecify.annotations.Nullable;

/**
 * A row of the job table: what the NC program does not announce.
 *
 * @param program null for any program
 * @param section 0 for any section
 * @param apMm null in a row that only names the material
 * @param feedMm for where the CNC does not give the feed
 * @param material the name of the calibration; of no meaning without one
 * @param calibration null where the job is in the tool's own material
 * @param diameterMm with the spindle's actual speed, it gives the cutting speed
 * @param speedMMin for where that cannot be worked out
 */
public record JobSection(
    @Nullable String program,
    int tool,
    int section,
    @Nullable Double apMm,
    @Nullable Double feedMm,
    String material,
    @Nullable Calibration calibration,
    @Nullable Double diameterMm,
    @Nullable Double speedMMin) {

  public boolean covers(CncState state, int activeTool) {
    return tool == activeTool
        && (section == 0 || section == state.section())
        && (program == null || program.equalsIgnoreCase(state.program()));
  }
}
