/** From a table of test cuts to a calibration file and its report. */
@NullMarked
package io.lathewatch.agent.calibrate;

import org.jspecify.annotations.NullMarked;
