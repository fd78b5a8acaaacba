package io.lathewatch.agent.core;

import io.lathewatch.drivers.cnc.CncState;
import org.jspecify.annotations.Nullable;

/**
 * A row of the job table: the depth of a cut that the NC program does not announce.
 *
 * @param program null for any program
 * @param section 0 for any section
 * @param feedMm for where the CNC does not give the feed
 */
public record JobSection(
    @Nullable String program, int tool, int section, double apMm, @Nullable Double feedMm) {

  boolean covers(CncState state, int activeTool) {
    return tool == activeTool
        && (section == 0 || section == state.section())
        && (program == null || program.equalsIgnoreCase(state.program()));
  }
}
