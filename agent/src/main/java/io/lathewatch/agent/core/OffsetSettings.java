package io.lathewatch.agent.core;

import io.lathewatch.agent.compensation.OffsetGuard;

/**
 * The rules for writing to the CNC.
 *
 * @param armed whether writes are on from the start
 * @param probeTool a tool that may be called in the middle of a bore; 0 for none
 */
public record OffsetSettings(boolean armed, OffsetGuard guard, int probeTool) {}
