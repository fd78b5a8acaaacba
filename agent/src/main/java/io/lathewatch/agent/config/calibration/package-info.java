/** Calibration files, and the files that give a tool's outline. */
@NullMarked
package io.lathewatch.agent.config.calibration;

import org.jspecify.annotations.NullMarked;
