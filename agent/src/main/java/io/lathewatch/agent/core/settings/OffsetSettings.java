package io.lathewatch.agent.core.settings;

import io.lathewatch.agent.compensation.OffsetGuard;
import io.lathewatch.agent.compensation.feature.Feature;
import java.util.List;

/**
 * The rules for writing to the CNC.
 *
 * @param armed whether writes are on from the start
 * @param probeTool a tool that may be called in the middle of a bore; 0 for none
 * @param features the drawing's diameters, in the order of cutting
 * @param fingerprint changes with any setting that an offset depends on
 */
public record OffsetSettings(
    boolean armed, OffsetGuard guard, int probeTool, List<Feature> features, String fingerprint) {}
